// The types of the steps that a path may hold besides keys and optics.
import type { Lens } from 'monocle-ts/lib/Lens.js'
import type { Optional } from 'monocle-ts/lib/Optional.js'
import type { Traversal } from 'monocle-ts/lib/Traversal.js'
import type { Key } from '../model/failure.js'
import type { IsIndex } from './edit.js'
import type { FitPath, Refused } from './fit.js'
import type { HasMany, OnlyReads } from './reach-types.js'
import type { At, Steps } from './read.js'
import type { Change, Put, Writable } from './write.js'

/** The type of `each`. */
export interface EachStep {
  readonly '~step': 'each'
}

/** The type of `some`. */
export interface SomeStep {
  readonly '~step': 'some'
}

/** The type of `defined`. */
export interface DefinedStep {
  readonly '~step': 'defined'
}

/** The step to a value whose key `K` holds a `Tag`. */
export interface VariantStep<K, Tag> {
  readonly '~step': 'variant'
  readonly key: K
  readonly tags: readonly Tag[]
}

/** The step to an `X` that passes a test. `Narrowed` is what a type guard proves, and `never` for any other test. */
export interface WhereStep<X, Narrowed = never> {
  readonly '~step': 'where'
  readonly test: (value: X) => boolean
  /** For the type checker only. */
  readonly '~narrowed'?: readonly [Narrowed]
}

/** The step to the array of all that the path `P` leads to. It only reads. */
export interface Collected<P> {
  readonly '~step': 'collected'
  readonly path: P
}

/** Marks an optic that stands for the path `P`. */
export interface Along<P> {
  /** For the type checker only. */
  readonly '~path': P
}

/** A step, or a path of them. */
type Written = Key | object | readonly (Key | object)[]

type Tag = string | number | boolean

/** Marks a `variant` whose tags are not all known. As an alias, a user's declaration can spell it out. */
export type Unsure = { readonly '~unsure': true }

/** `true` for a literal, `false` for a union or a type such as `string`. */
type IsOne<T, Whole = T> = T extends Tag
  ? [Whole] extends [T]
    ? IsIndex<`${T}`> extends true
      ? false
      : true
    : false
  : never

type AreKnown<Tags extends readonly Tag[]> = number extends Tags['length']
  ? false
  : { [I in keyof Tags]: IsOne<Tags[I]> }[number]

export type MakeVariant = <const K extends Key, const Tags extends readonly [Tag, ...Tag[]]>(
  key: K,
  ...tags: Tags
) => AreKnown<Tags> extends true ? VariantStep<K, Tags[number]> : VariantStep<K, Tags[number]> & Unsure

type WhereOf<Test> = Test extends (value: infer X) => boolean
  ? WhereStep<X, Test extends ((value: X) => value is infer Narrowed extends X) ? Narrowed : never>
  : never

export type MakeWhere = {
  <X, Narrowed extends X>(test: (value: X) => value is Narrowed): WhereStep<X, Narrowed>
  <X>(test: (value: X) => boolean): WhereStep<X>
  // From a generic test, such as `isSome`, the compiler infers no `X`.
  <Test extends (value: never) => boolean>(test: Test): WhereOf<Test>
}

export type MakeCollected = <const P extends Written>(path: P) => Collected<P>

type Unchanged = Change<'same', never, false>

/** An optic writes what it reads, and gives back the type that it was given. */
type CheckOptic<S, P> =
  OnlyReads<P> extends true
    ? Refused<'an optic must be able to write, and a step of this path only reads'>
    : unknown extends FitPath<S, P>
      ? [Put<S, S, Steps<P>, Unchanged>] extends [S]
        ? Writable<S, Steps<P>, Unchanged>
        : Refused<'an optic cannot change a type, and a step of this path does', S>
      : FitPath<S, P>

type OpticFor<S, P, X> = Steps<P>[number] extends Key
  ? Lens<S, X>
  : HasMany<P> extends true
    ? Traversal<S, X>
    : Optional<S, X>

export type MakeOptic = <S>() => <const P extends Written>(
  path: P & CheckOptic<S, P>,
) => OpticFor<S, P, At<S, Steps<P>>> & Along<P>
