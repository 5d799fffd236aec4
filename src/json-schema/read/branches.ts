// Nodes that run one of several children.
import type * as N from '../../model/node.js'
import { all, combine, conditional, exact, exactlyOne, none, some, type Bounds } from '../bounds.js'
import { before, EVERY, oneOf, UNKNOWN } from '../change.js'
import { shapeOf } from '../keywords.js'
import { both, either, one } from '../logic.js'
import { among, ANY, ARRAY, objectWith, type Shape } from '../shape.js'
import { isSame } from '../write.js'
import { rewritten, withParts } from './parts.js'
import { inside, outputOf, read, verdictOf, type FullReading, type Place, type Reading } from './reading.js'

export function choice({ branches, exclusive }: N.Choice, place: Place): Reading {
  const readings = branches.map((branch) => read(branch, place))
  const change = oneOf(readings.map((reading) => reading.change))
  return {
    accepts: (exclusive ? exactlyOne : some)(readings.map(({ accepts }) => accepts)),
    change,
    gives: change && either(readings.map((reading) => outputOf(reading, place.known))),
  }
}

function rejectsAll(node: N.Node): boolean {
  const shape = node.kind === 'check' && node.leaf?.keywords && shapeOf(node.leaf.keywords)
  return typeof shape === 'object' && shape.types === 0
}

/** The validator that `not` was given, if the node is a `not`. */
const negated = (node: N.Node): N.Node | undefined =>
  node.kind === 'if' && rejectsAll(node.whenValid) && node.whenInvalid.kind === 'pass'
    ? node.guard
    : undefined

/** The validator that `exists` was given: it is not so that every element fails it. */
function sought(node: N.If): N.Node | undefined {
  const every = negated(node)
  return every?.kind === 'chain' && every.first.kind === 'pass' && every.next.kind === 'each'
    ? negated(every.next.child)
    : undefined
}

export function ifValid(node: N.If, place: Place): Reading {
  const element = sought(node)
  if (element) {
    const bounds = verdictOf(element, inside(place, ANY, EVERY))
    return {
      accepts: combine((of) => ({ types: ARRAY, clauses: [{ kind: 'contains', shape: of(bounds) }] })),
    }
  }
  const guard = verdictOf(node.guard, place)
  const branch = (child: N.Node, when: Bounds): FullReading => {
    const known = both(place.known, when.upper)
    const reading = read(child, { ...place, known })
    return { ...reading, gives: outputOf(reading, known) }
  }
  const yes = branch(node.whenValid, guard)
  const no = branch(node.whenInvalid, none(guard))
  return {
    accepts: conditional(guard, yes.accepts, no.accepts),
    change: oneOf([yes.change, no.change]),
    gives: either([yes.gives, no.gives]),
  }
}

/** A case of `or`, which begins by taking the value out of its `Either`. */
function side(tag: string, node: N.Node, place: Place): FullReading {
  const unwraps = node.kind === 'chain' && node.first.kind === 'map'
  const reading = read(unwraps ? node.next : node, inside(place, ANY))
  const key = tag.toLowerCase()
  return {
    accepts: combine((of) => objectWith({ _tag: among([tag]), [key]: of(reading.accepts) })),
    change: UNKNOWN,
    gives: outputOf(reading, ANY),
  }
}

/** A case of `tagged`, which ends by putting the tag back if the branch might drop it. */
function tagged(key: string, tag: string, node: N.Node, place: Place): FullReading {
  const hasTag = objectWith({ [key]: among([tag]) })
  const putsBack = node.kind === 'chain' && node.next.kind === 'field' && node.next.child.kind === 'map'
  const known = both(hasTag, place.known)
  const reading = read(putsBack ? node.first : node, { ...place, known })
  const accepts = all([exact(hasTag), reading.accepts])
  const gives = outputOf(reading, known)
  const keepsTag = isSame(before(reading.change, hasTag, { loosely: true, lose: () => undefined }), hasTag)
  if (keepsTag) return { accepts, change: reading.change, gives: both(hasTag, gives) }
  if (!putsBack) return { accepts, change: reading.change, gives }
  const edit = (shape: Shape): Shape => withParts(shape, new Map([[key, among([tag])]]))
  return { accepts, change: UNKNOWN, gives: both(hasTag, rewritten(gives, place, edit)) }
}

export function switchOn({ key, cases, otherwise }: N.Switch, place: Place): Reading {
  const readings = cases.map(([tag, node]) =>
    otherwise ? tagged(key, tag, node, place) : side(tag, node, place),
  )
  const outputs = readings.map(({ gives }) => gives)
  const tags = outputs.map(({ properties }) => properties?.get(key)?.values)
  const keepTags = cases.every(([tag], at) => tags[at]?.length === 1 && tags[at][0] === tag)
  // The tags keep the cases apart, so `oneOf` is no stricter than `anyOf`, and code generators prefer it.
  return {
    accepts: combine((of) => one(readings.map(({ accepts }) => of(accepts)))),
    change: oneOf(readings.map(({ change }) => change)),
    gives: (otherwise && keepTags ? one : either)(outputs),
  }
}
