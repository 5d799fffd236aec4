// The types of the steps that a path may hold besides keys and optics.
import type { Lens } from 'monocle-ts/lib/Lens.js'
import type { Optional } from 'monocle-ts/lib/Optional.js'
import type { Traversal } from 'monocle-ts/lib/Traversal.js'
import type { Key } from '../model/failure.js'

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

type Step = Key | object

type Tag = string | number | boolean

export type MakeVariant = <const K extends Key, const Tags extends readonly [Tag, ...Tag[]]>(
  key: K,
  ...tags: Tags
) => VariantStep<K, Tags[number]>

export interface MakeWhere {
  <X, Narrowed extends X>(test: (value: X) => value is Narrowed): WhereStep<X, Narrowed>
  <X>(test: (value: X) => boolean): WhereStep<X>
}

export type MakeCollected = <const P extends Step | readonly Step[]>(path: P) => Collected<P>

export type MakeOptic = <S>() => <const P extends Step | readonly Step[]>(
  path: P,
) => (Lens<S, unknown> | Optional<S, unknown> | Traversal<S, unknown>) & Along<P>
