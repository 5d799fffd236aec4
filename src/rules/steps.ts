// The steps of a path, other than keys and optics.
import { collect, filter } from '../engine/brought.js'
import { along, EACH, leadingKeys, toSteps, type Step } from '../focus/reach.js'
import type {
  DefinedStep,
  EachStep,
  MakeCollected,
  MakeVariant,
  MakeWhere,
  SomeStep,
} from '../focus/step-types.js'
import * as B from '../model/build.js'
import type { Key } from '../model/failure.js'
import { kindOf } from '../model/issue.js'
import type { Check, Node } from '../model/node.js'
import { unread } from '../model/unread.js'
import { literalNode } from './literal.js'
import { ownCheck } from '../validator/own.js'

/** The boundary between the untyped steps and their types, as `fromNode` is for validators. */
const written = (name: string, step: Step, shown?: object): never =>
  Object.freeze({ '~step': name, ...shown, steps: [step] }) as never

/** A step of a path: to every element of an array, `Set`, `Map` or record. */
export const each: EachStep = /* @__PURE__ */ written('each', EACH)

/** A step of a path: to the value of a `Some`. `None` leads nowhere. */
export const some: SomeStep = /* @__PURE__ */ written('some', {
  id: {},
  keys: [],
  to: (child) => B.maybe(child, { absent: 'none', wraps: true }, true),
})

/** A step of a path: to the value, unless it is `null` or `undefined`. */
export const defined: DefinedStep = /* @__PURE__ */ written('defined', {
  id: {},
  keys: [],
  filters: true,
  to: (child) => B.maybe(child, { absent: 'nullish' }, true),
})

const filtering = (id: unknown, key: Key | undefined, guard: Check): Step => ({
  id,
  keys: [],
  filters: true,
  to: (child) => filter(key, guard, child),
})

/**
 * A step of a path: to the value, if its `key` is one of the tags. It narrows a union.
 * @example order.has(['payment', V.variant('kind', 'card'), 'cvc'], V.present())
 */
export const variant: MakeVariant = (key: Key, ...tags: readonly (string | number | boolean)[]): never => {
  if (tags.length === 0) throw new TypeError("variant needs a key and a tag, as in variant('kind', 'card')")
  return written('variant', filtering({}, key, literalNode(tags)), { key, tags })
}

/**
 * A step of a path: to the value, if it passes `test`. A type guard narrows.
 * @example order.has(['lines', V.each, V.where((line: Line) => !line.gift), 'price'], V.gt(0))
 */
export const where: MakeWhere = (test: unknown): never => {
  if (typeof test !== 'function') throw new TypeError(`Expected a function, received ${kindOf(test)}`)
  return written('where', filtering(test, undefined, ownCheck(test as Check['test'], null)), { test })
}

/** Reports its value as an error, which has the engine work out its path. */
const note = (): Node => B.seeingHoles(B.custom((value, report) => report(() => value), false))

/**
 * A focus that only reads: the array of all the targets of a path. A failure at an index is reported at that target.
 * @example order.has(V.collected(['parcels', V.each, 'items', V.each, 'sku']), V.unique())
 */
export const collected: MakeCollected = (path: unknown): never => {
  if (typeof path === 'function') throw new TypeError('Expected a path, received function')
  const steps = toSteps(path)
  const [finder, keys] = [along(steps, note(), true), leadingKeys(steps)]
  // Targets behind a hole are missing from the array, so a step to its parts would count wrongly.
  const guarded = (child: Node): Node => (B.isPlain(child) ? child : B.whole(child))
  const to = (child: Node): Node => collect(finder, keys, guarded(unread(child)))
  return written('collected', { id: {}, reads: true, to }, { path })
}
