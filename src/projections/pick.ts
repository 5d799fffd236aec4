import type { URIS } from 'fp-ts/HKT.js'
import { filter } from '../engine/brought.js'
import * as B from '../model/build.js'
import type { Key } from '../model/failure.js'
import type { Check, Node } from '../model/node.js'
import { headOf, mapChildren } from '../model/structure.js'
import { show } from '../model/wording.js'
import { fromNode, implementationOf } from '../validator/implementation.js'
import type { PValidator } from '../validator/types.js'
import { nameOf, project, type Projection } from './fields.js'
import type { Loosened, Picked, Omitted } from './types.js'

function projected(validator: unknown, projection: Projection): never {
  const { node, container } = implementationOf(validator)
  return fromNode(project(node, projection), container)
}

function keeping(name: 'pick' | 'omit', validator: unknown, keys: readonly Key[]): never {
  if (!Array.isArray(keys)) throw new TypeError(`${name} takes an array of keys, as in ${name}(user, ['id'])`)
  const listed = new Set(keys.map(nameOf))
  const isKept = (key: Key): boolean => listed.has(key) === (name === 'pick')
  const head = headOf(implementationOf(validator).node)
  if (head.kind === 'struct' && head.unknownKeys !== 'keep')
    for (const key of listed)
      if (!head.fields.some(([field]) => field === key))
        throw new TypeError(`${name} found no field ${show(key)}`)
  return projected(validator, {
    name,
    struct: ({ fields, unknownKeys }) =>
      B.struct(
        fields.filter(([key]) => isKept(key)),
        unknownKeys,
      ),
    step: (step, fields) => (fields.every(isKept) ? step : B.pass),
  })
}

/**
 * The validator of some fields alone, with every rule that reads only them.
 * @example V.pick(signUp, ['password', 'confirm'])
 */
export const pick = <F extends URIS, E, A, Out, const K extends keyof Out>(
  validator: PValidator<F, E, A, Out>,
  keys: readonly K[],
): PValidator<F, E, Picked<A, K>, Picked<Out, K>> => keeping('pick', validator, keys)

/** The validator without some fields, and without the rules that read any of them. */
export const omit = <F extends URIS, E, A, Out, const K extends keyof Out>(
  validator: PValidator<F, E, A, Out>,
  keys: readonly K[],
): PValidator<F, E, Omitted<A, K>, Omitted<Out, K>> => keeping('omit', validator, keys)

/** A field that is a hole was there. */
const isThere = (): Check => ({ ...B.check((value) => value !== undefined, null), partwise: true })

function ifThere(step: Node, fields: readonly Key[]): Node {
  if (step.kind === 'field') return B.field(step.key, B.maybe(step.child, { absent: 'undefined' }, true))
  // A variant leads nowhere without its tag.
  if (step.kind === 'filter' && step.child.kind === 'field')
    return mapChildren(step, (child) => ifThere(child, []))
  return [...new Set(fields)].reduce((inner, key) => filter(key, isThere(), inner), step)
}

/**
 * The validator in which any field may be absent, and then stays so. A rule runs when all the fields that it reads are there.
 * @example const patch = V.partialOf(user)
 */
export const partialOf = <F extends URIS, E, A, Out>(
  validator: PValidator<F, E, A, Out>,
): PValidator<F, E, Loosened<A>, Loosened<Out>> =>
  projected(validator, {
    name: 'partialOf',
    struct: ({ fields, unknownKeys }) =>
      B.struct(
        fields.map(([key, child]) => [
          key,
          'keyOnly' in child ? child : B.maybe(child, { absent: 'undefined' }),
        ]),
        unknownKeys,
      ),
    step: ifThere,
  })
