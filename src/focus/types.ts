// The types of foci: what each one reads, and what the whole becomes when it is written to.
import type { Option } from 'fp-ts/lib/Option.js'
import type { ModifyF } from 'monocle-ts/lib/Traversal.js'
import type { Key, Path } from '../model/failure.js'
import type { Edit } from './edit.js'

/** Stands in a parameter's type where the argument is wrong, so that the compiler's message says why. */
export interface Refused<Message extends string, Expected = never> {
  readonly problem: Message
  readonly expected: Expected
}

interface Gets<S, X> {
  readonly get: (whole: S) => X
}

interface MayGet<S, X> {
  readonly getOption: (whole: S) => Option<X>
}

interface GetsAll<S, X> {
  readonly getAll: (whole: S) => readonly X[]
}

/** A focus with exactly one part: a key, a key path or a lens on `B`, or a function of `A`. */
export type OneFocus<A, B> =
  keyof B | readonly [keyof B, ...Key[]] | Gets<B, unknown> | ((input: A) => unknown)

/** An optic with at most one target. */
export type OptionalFocus<B> = MayGet<B, unknown> | Gets<B, unknown>

/** A focus with at most one part. */
export type PartFocus<A, B> = OneFocus<A, B> | MayGet<B, unknown>

/** A focus with at most one part, or a traversal. */
export type AnyFocus<A, B> = PartFocus<A, B> | GetsAll<B, unknown> | { readonly modifyF: unknown }

type KeysOf<P> = P extends Path ? P : [P]

/** The type at a key path. */
export type At<B, Keys> = Keys extends readonly [infer K, ...infer Rest] ? At<B[K & keyof B], Rest> : B

type CheckKeys<B, Keys> = Keys extends readonly [infer K, ...infer Rest]
  ? [B] extends [object]
    ? [K] extends [keyof B]
      ? CheckKeys<B[K & keyof B], Rest>
      : Refused<`no key '${K & (string | number)}' here`, keyof B>
    : Refused<`the part before '${K & (string | number)}' may not be an object; refine it first`>
  : unknown

/** `unknown` for a focus that fits `B`, else a `Refused`. It checks what a constraint cannot. */
export type CheckFocus<B, P> = P extends readonly [Key, Key, ...Key[]]
  ? CheckKeys<B, P>
  : P extends { readonly modifyF: ModifyF<infer S, infer _X> }
    ? [B] extends [S]
      ? unknown
      : Refused<'this traversal is for another type', S>
    : unknown

/** The type of the part, or of a traversal's targets. */
export type Part<B, P> = P extends keyof B
  ? B[P]
  : P extends Path
    ? At<B, P>
    : P extends
          | ((input: never) => infer X)
          | Gets<never, infer X>
          | MayGet<never, infer X>
          | GetsAll<never, infer X>
      ? X
      : P extends { readonly modifyF: ModifyF<infer _S, infer X> }
        ? X
        : never

type Traversal = GetsAll<never, unknown> | { readonly modifyF: unknown }

type NoCollection = Date | Option<unknown> | ArrayBufferView | ((...parameters: never) => unknown)

type ElementOf<C> = C extends readonly (infer X)[]
  ? X
  : C extends ReadonlyMap<unknown, infer X>
    ? X
    : C extends ReadonlySet<infer X>
      ? X
      : C[keyof C]

/** The type of each element of the part, or of a traversal's targets. */
export type Element<B, P> = P extends Traversal ? Part<B, P> : ElementOf<Part<B, P>>

/** As `CheckFocus`, and the part must be a collection. */
export type CheckElements<B, P> = CheckFocus<B, P> &
  (P extends Traversal
    ? unknown
    : [Part<B, P>] extends [object]
      ? [Extract<Part<B, P>, NoCollection>] extends [never]
        ? unknown
        : Refused<'this part is not a collection'>
      : Refused<'this part may not be a collection; refine it first'>)

/** The collection `C` with elements of type `Y`. */
type WithElements<C, Y> = C extends readonly unknown[]
  ? { [I in keyof C]: Y }
  : C extends ReadonlyMap<infer K, unknown>
    ? C extends Map<K, infer _X>
      ? Map<K, Y>
      : ReadonlyMap<K, Y>
    : C extends ReadonlySet<unknown>
      ? C extends Set<infer _X>
        ? Set<Y>
        : ReadonlySet<Y>
      : { [K in keyof C]: Y }

/** What the part becomes when each element becomes `Y`. */
export type PartWith<B, P, Y> = P extends Traversal ? Y : WithElements<Part<B, P>, Y>

interface Sets<Y, T> {
  readonly set: (value: Y) => (whole: never) => T
}

/** What an optic takes for a target, and the whole that it then gives. */
type Writer<P> = P extends { readonly modifyF: ModifyF<infer S, infer X> }
  ? [X, S]
  : P extends Sets<infer Y, infer T> | { readonly reverseGet: (value: infer Y) => infer T }
    ? [Y, T]
    : P extends { readonly modify: (f: (target: infer _X) => infer Y) => (whole: never) => infer T }
      ? [Y, T]
      : [unknown, never]

/** `unknown` if `Y` can be written through the focus, else a `Refused`. */
export type CheckWrite<P, Y> = P extends Key | Path
  ? unknown
  : [Y] extends [Writer<P>[0]]
    ? unknown
    : Refused<
        'this optic cannot write the output; a key, a key path or pLens can change a type',
        Writer<P>[0]
      >

/** The whole after `Y` is written through the focus. */
export type Written<A, B, P, Y> = P extends Key | Path ? Edit<A, B, KeysOf<P>, Y> : Writer<P>[1]

/** An optic that rebuilds the whole even around a check. */
export interface Reshaping {
  readonly _tag: 'PLens' | 'POptional' | 'PTraversal'
}
