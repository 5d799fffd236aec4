// The parts that a skipped step would have checked. None of them may count as usable.
import { Incomplete } from '../engine/holes.js'
import { tagOf } from '../model/data.js'
import type { Key } from '../model/failure.js'
import { memo } from '../model/memo.js'
import type { Node } from '../model/node.js'
import { stepsOf } from '../model/steps.js'
import { asks } from '../model/structure.js'
import { elementsOf, isCollection, keysOf } from '../objects/collection.js'

/** Past this many elements, a collection is left out whole, so that a rule on its size still bounds the work. */
const MOST_ELEMENTS = 10_000

const steps = /* @__PURE__ */ memo(stepsOf)

/** The paths of those parts, each with its last key first. It calls no function of the user's. */
export function partsCheckedBy(skipped: Node, whole: unknown): Key[][] {
  let room = MOST_ELEMENTS
  function reach(node: Node, value: unknown, path: Key[]): Key[][] {
    const holed = value instanceof Incomplete
    const object = holed ? value.rest : value
    // A getter may count on the very rule that has failed, so it is not run.
    const part = (key: Key): unknown => Object.getOwnPropertyDescriptor(object ?? {}, key)?.value
    const below = (key: Key, child: Node): Key[][] => reach(child, part(key), [key, ...path])
    const here = (...nodes: readonly Node[]): Key[][] => nodes.flatMap((each) => reach(each, value, path))
    // A rule on a whole that has a bad part says nothing against its good ones.
    const itself = holed || path.length === 0 ? [] : [path]
    switch (node.kind) {
      case 'pass':
      case 'take':
        return []
      case 'field':
        return below(node.key, node.child)
      case 'struct':
        return node.fields.flatMap(([key, child]) => below(key, child))
      case 'each': {
        if (!isCollection(object)) return itself
        const [keys, elements] = [keysOf(object), elementsOf(object)]
        if ((room -= elements.length) < 0) return [path]
        return elements.flatMap((element, at) => reach(node.child, element, [keys?.[at] ?? at, ...path]))
      }
      case 'maybe':
        if (node.absent !== 'none') return value === null || value === undefined ? itself : here(node.child)
        if (tagOf(object) === 'Some') return reach(node.child, part('value'), path)
        return tagOf(object) === 'None' && !node.otherwise ? [] : itself
      case 'through': {
        const { index, context } = node.optic
        // An optic that is skipped by itself leads only to holes. Of any other, the targets cannot be told.
        return node === skipped || context ? itself : [index === undefined ? path : [index, ...path]]
      }
      case 'chain':
        return steps(node).flatMap((step) => reach(step, value, path))
      case 'if':
        return here(node.whenValid, node.whenInvalid)
      case 'choice':
        return here(...node.branches)
      case 'filter': {
        const tag = node.key === undefined ? undefined : part(node.key)
        const isOther =
          node.guard.leaf?.values &&
          tag !== undefined &&
          !(tag instanceof Incomplete) &&
          !node.guard.test(tag)
        return isOther ? [] : here(node.child)
      }
      case 'aside':
      case 'gather':
      case 'scope':
        return here(node.child)
      case 'check':
      case 'custom':
        return asks(node) ? itself : []
      case 'map':
      case 'join':
      case 'collect':
      case 'either':
      case 'switch':
      case 'lazy':
        return itself
    }
  }
  return reach(skipped, whole, [])
}
