// The types of foci, as the methods use them. Each asks first whether the focus is a key, the common and cheap case.
import type { Key } from '../model/failure.js'
import type { ElementOf } from './elements.js'
import type { EachProblem, FitPath, Refused, WrongStep } from './fit.js'
import type { HasMany, SharesLevels, Through, Traversal } from './reach-types.js'
import type { At, Gets, GetsAll, MayGet, Steps } from './read.js'
import type { Along } from './step-types.js'
import type { Change, Put, Writable } from './write.js'

type Step = { readonly '~step': string } | Along<unknown>

/** Any path. `CheckFocus` finds a wrong step; `keyof B` is here so that an editor offers the first key. */
type AnyPath<B> = readonly (keyof B | (string & {}) | number | symbol | object)[]

/** A key, a step, a path or an optic on `B`. */
export type Reach<B> =
  | keyof B
  | AnyPath<B>
  | Step
  | Gets<B, unknown>
  | MayGet<B, unknown>
  | GetsAll<B, unknown>
  | { readonly modifyF: unknown }

/** A `Reach` into `B`, or a function of `A`. */
export type Focus<A, B> = Reach<B> | ((input: A) => unknown)

/** A focus that is an arrow is inferred last. Until then this stands for it, and any validator fits its part. */
export type Pending<A> = (input: A) => never

/** `unknown` for a focus that fits `B`, else the reason. It checks what a constraint cannot. */
export type CheckFocus<B, P> = P extends Key
  ? unknown
  : P extends readonly [Key]
    ? readonly [keyof B]
    : P extends readonly unknown[] | Step | { readonly modifyF: unknown }
      ? FitPath<B, P>
      : unknown

/** The type of each target. */
export type Part<B, P> = P extends keyof B
  ? B[P]
  : P extends Key
    ? never
    : P extends (input: never) => infer X
      ? X
      : At<B, Steps<P>>

export type Parts<B, Ps> = { -readonly [I in keyof Ps]: Part<B, Ps[I]> }

/** The type of each element of each target, or of a bare traversal's targets. */
export type Element<B, P> = P extends Traversal ? Part<B, P> : ElementOf<Part<B, P>>

/** As `CheckFocus`, and each target must be a collection. */
export type CheckElements<B, P> = CheckFocus<B, P> &
  (P extends Traversal
    ? unknown
    : [EachProblem<Part<B, P>>] extends [never]
      ? unknown
      : WrongStep<'this part must be an array, a Set, a Map or a record', Part<B, P>>)

/** As `CheckFocus`, and there must be at most one target. */
export type CheckSingle<B, P> = CheckFocus<B, P> &
  (HasMany<P> extends true ? Refused<'this focus may have many targets; use first or at'> : unknown)

/** As `CheckFocus`, for a part that is read beside each target of `Last`. */
export type CheckBeside<B, P, Last> = P extends Key
  ? unknown
  : CheckFocus<B, P> &
      (SharesLevels<Steps<P>, Steps<Last>> extends true
        ? unknown
        : Refused<'an earlier path may have an each only where the last path has one, behind the same keys'>)

export type CheckTogether<B, Ps> = {
  readonly [I in keyof Ps]: CheckBeside<
    B,
    Ps[I],
    Ps extends readonly [...unknown[], infer Last] ? Last : never
  >
}

/** `unknown` if the output `Y` of a validator with the mark `H` can be written through the focus, else the reason. */
export type CheckWrite<B, P, H, Y> = P extends Key
  ? unknown
  : Through<P, H> extends 'same'
    ? unknown
    : Writable<B, Steps<P>, Change<H, Y, false>>

/** The whole after that output is written through the focus. `A` is the type that the chain began with. */
export type Written<A, B, P, H, Y> = Put<A, B, Steps<P>, Change<H, Y, false>>
