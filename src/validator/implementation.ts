// The algebra of validators, over the untyped tree. `types.ts` has the typed surface and the documentation.
import * as B from '../model/build.js'
import { allErrors, firstError, type AnyContainer } from '../model/container.js'
import { none } from '../model/data.js'
import type { Key } from '../model/failure.js'
import { kindOf, type Issue } from '../model/issue.js'
import type { Description, Maybe, Node } from '../model/node.js'
import { unread } from '../model/unread.js'
import { along, onIndex, onIndexed, onOption, toElements, toSteps } from '../focus/reach.js'
import { relate } from '../focus/relate.js'
import { fromTraversable, type AnyTraversable } from '../focus/monocle.js'
import * as R from './runners.js'
import { whenValid } from '../engine/closures/valid.js'

type Fn = (value: unknown) => unknown

const isRequired: Issue = /* @__PURE__ */ Object.freeze({ code: 'required', message: 'is required' })

export class Implementation {
  readonly #made: Record<string, unknown> = {}

  constructor(
    readonly node: Node,
    readonly container: AnyContainer = allErrors,
  ) {}

  /** The tree as a child of another: its container decides which of its failures are kept. */
  get asChild(): Node {
    const { node, container } = this
    return container === allErrors
      ? node
      : B.scope(node, { container: container === firstError ? 'first' : container })
  }

  // The two primitives: put the tree inside another node, or add a step to it.

  #as(node: Node): Implementation {
    return new Implementation(node, this.container)
  }

  #step(step: Node): Implementation {
    return this.#as(B.chain(this.node, step))
  }

  into(container: AnyContainer): Implementation {
    return new Implementation(this.node, container)
  }

  describe(description: Description): Implementation {
    return this.#as(B.described(this.node, description))
  }

  // Inputs, outputs and errors

  map(g: Fn): Implementation {
    return this.#step(B.map(g))
  }

  contramap(g: Fn): Implementation {
    return this.#as(B.chain(B.map(g, true), this.node))
  }

  dimap(g: Fn, h: Fn): Implementation {
    return this.contramap(g).map(h)
  }

  leftMap(mapError: (error: unknown, input: unknown) => unknown): Implementation {
    return this.#as(B.scope(this.node, { mapError }))
  }

  under(...under: Key[]): Implementation {
    return this.#as(B.scope(this.node, { under }))
  }

  // Two validators

  andThen(that: unknown): Implementation {
    return this.#step(nodeOf(that))
  }

  whenValid(that: unknown): Implementation {
    return this.#as({
      ...B.scope(B.chain(this.node, nodeOf(that)), {}),
      partwise: false,
      close: whenValid,
    } as Node)
  }

  and(that: unknown): Implementation {
    return this.#as(B.both(this.node, checksOf(that)))
  }

  product(that: unknown): Implementation {
    return this.#step(B.aside(nodeOf(that), true))
  }

  map2(that: unknown, g: (first: unknown, second: unknown) => unknown): Implementation {
    return this.product(that).map((pair) => g(...(pair as [unknown, unknown])))
  }

  or(that: unknown): Implementation {
    return this.#as(B.either(this.node, nodeOf(that)))
  }

  // Values that may be absent

  #maybe(absent: Maybe['absent'], options?: Pick<Maybe, 'otherwise' | 'wraps'>): Implementation {
    return this.#as(B.maybe(this.node, { absent, ...options }))
  }

  optional(): Implementation {
    return this.#maybe('none', { wraps: true })
  }

  required(error: unknown = isRequired): Implementation {
    return this.#maybe('none', { otherwise: { error } })
  }

  nullable(): Implementation {
    return this.#maybe('null')
  }

  omittable(): Implementation {
    return this.#maybe('undefined')
  }

  nullish(): Implementation {
    return this.#maybe('nullish')
  }

  whenMissing(make: () => unknown): Implementation {
    return this.#maybe('undefined', { otherwise: { value: undefined, make } })
  }

  present(error: unknown = isRequired): Implementation {
    return this.#maybe('nullish', { otherwise: { error } })
  }

  withDefault(value: unknown): Implementation {
    return this.#maybe('nullish', { otherwise: { value } })
  }

  toOption(): Implementation {
    return this.#maybe('nullish', { otherwise: { value: none }, wraps: true })
  }

  // Parts

  over(traversable?: AnyTraversable): Implementation {
    const { node } = this
    return this.#as(
      B.whole(traversable ? B.through(fromTraversable(traversable, node.retypes), node) : B.each(node)),
    )
  }

  has(focus: unknown, validator: unknown): Implementation {
    return this.#step(along(toSteps(focus), nodeOf(validator)))
  }

  has2(first: unknown, second: unknown, validator: unknown): Implementation {
    return this.hasN([first, second], validator)
  }

  hasN(foci: readonly unknown[], validator: unknown): Implementation {
    return this.#step(relate(foci.map(toSteps), checksOf(validator)))
  }

  all(focus: unknown, validator: unknown): Implementation {
    return this.#step(along(toElements(focus), nodeOf(validator)))
  }

  all2(part: unknown, focus: unknown, validator: unknown): Implementation {
    return this.#step(relate([toSteps(part), toElements(focus)], checksOf(validator)))
  }

  allIndexed(focus: unknown, validator: unknown): Implementation {
    return this.#step(onIndexed(focus, nodeOf(validator)))
  }

  at(focus: unknown, index: number, validator: unknown): Implementation {
    return this.#step(onIndex(focus, index, checksOf(validator)))
  }

  first(focus: unknown, validator: unknown): Implementation {
    return this.at(focus, 0, validator)
  }

  element(focus: unknown, validator: unknown): Implementation {
    return this.#step(onOption(focus, checksOf(validator)))
  }

  // Runners are made on first use, and as closures, so that they work detached.

  get validate(): unknown {
    return (this.#made.validate ??= R.validate(this.node, this.container))
  }

  get run(): unknown {
    return (this.#made.run ??= R.run(this.node, this.container))
  }

  get runNel(): unknown {
    return (this.#made.runNel ??= R.runNel(this.node, this.container))
  }

  get runWith(): unknown {
    return (this.#made.runWith ??= R.runWith(this.node, this.container))
  }

  get run_(): unknown {
    return (this.#made.run_ ??= R.run_(this.node, this.container))
  }

  get check(): unknown {
    return (this.#made.check ??= R.check(this.node, this.container))
  }

  get isValid(): unknown {
    return (this.#made.isValid ??= R.isValid(this.node, this.container))
  }

  get runOrThrow(): unknown {
    return (this.#made.runOrThrow ??= R.runOrThrow(this.node, this.container))
  }

  get '~standard'(): unknown {
    return (this.#made.standard ??= R.standard(this.node, this.container))
  }

  get runK(): unknown {
    return this.runWith
  }

  get f(): unknown {
    return this.runOrThrow
  }

  /** Also keeps reactive frameworks from wrapping a validator in a proxy, which private fields do not survive. */
  get [Symbol.toStringTag](): string {
    return 'PValidator'
  }
}

/** The run-time side of a validator. It goes by shape, so that the ESM and CommonJS builds can be mixed. */
export function implementationOf(validator: unknown): Implementation {
  const shape = validator as Partial<Implementation> | null | undefined
  if (shape?.node?.kind) return shape as Implementation
  // What has the methods but no tree is an `AsyncValidator`.
  const hint =
    typeof validator === 'function'
      ? '; a rule has to be called, as in email()'
      : shape?.hasN
        ? '; use withAsync, on the whole'
        : ''
  throw new TypeError(`Expected a validator, received ${kindOf(validator)}${hint}`)
}

export const nodeOf = (validator: unknown): Node => implementationOf(validator).asChild

/** The same, for a parent that does not read the output. */
export const checksOf = (validator: unknown): Node => unread(nodeOf(validator))

/**
 * The one boundary between the untyped tree and the typed surface. The caller's
 * return type says what the tree does; `test/types` holds each to its word.
 */
export const fromNode = (node: Node, container?: AnyContainer): never =>
  new Implementation(node, container) as never
