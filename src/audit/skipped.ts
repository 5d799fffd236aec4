// The parts that a skipped step would have checked. None of them may count as usable.
import { Incomplete } from '../engine/holes.js'
import { tagOf } from '../model/data.js'
import type { Key } from '../model/failure.js'
import type { Node } from '../model/node.js'
import { stepsOf } from '../model/steps.js'
import { elementsOf, isCollection, keysOf } from '../objects/collection.js'
import { readKey } from '../objects/keys.js'
import { isObject } from '../objects/kinds.js'

/** The paths of those parts, each with its last key first. It calls no function of the user's. */
export function partsCheckedBy(skipped: Node, whole: unknown): Key[][] {
  function reach(node: Node, value: unknown, path: Key[]): Key[][] {
    const holed = value instanceof Incomplete
    const object = holed ? value.rest : value
    const part = (key: Key): unknown =>
      holed ? value.part(key) : isObject(value) ? readKey(value, key) : undefined
    const here = (...nodes: readonly Node[]): Key[][] => nodes.flatMap((each) => reach(each, value, path))
    // A rule on a whole that has a bad part says nothing against its good ones.
    const itself = holed || path.length === 0 ? [] : [path]
    switch (node.kind) {
      case 'pass':
      case 'take':
        return []
      case 'field':
        return reach(node.child, part(node.key), [node.key, ...path])
      case 'struct':
        return node.fields.flatMap(([key, child]) => reach(child, part(key), [key, ...path]))
      case 'each': {
        if (!isCollection(object)) return itself
        const keys = keysOf(object)
        return elementsOf(object).flatMap((element, at) =>
          reach(node.child, element, [keys?.[at] ?? at, ...path]),
        )
      }
      case 'maybe':
        if (node.absent !== 'none') return value === null || value === undefined ? itself : here(node.child)
        if (tagOf(object) === 'Some') return reach(node.child, part('value'), path)
        return node.otherwise ? itself : []
      case 'through': {
        const { index, getter } = node.optic
        // An optic that is skipped by itself leads only to holes. Of any other, the targets cannot be told.
        return node === skipped || getter ? itself : [index === undefined ? path : [index, ...path]]
      }
      case 'chain':
        return stepsOf(node).flatMap((step) => reach(step, value, path))
      case 'if':
        return here(node.whenValid, node.whenInvalid)
      case 'choice':
        return here(...node.branches)
      case 'aside':
      case 'filter':
      case 'gather':
      case 'scope':
        return here(node.child)
      case 'custom':
        return node.warns ? [] : itself
      case 'check':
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
