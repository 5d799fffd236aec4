/** One segment of a path: a property name, an index, or a `Map` key. */
export type Key = string | number | symbol

/** Where a part lies, from the root of the input: `['lines', 2, 'qty']`. */
export type Path = readonly Key[]

/** An error and the place that it is about. */
export interface Failure<E> {
  readonly path: Path
  readonly error: E
  /** On the last failure of a run that stopped at `maxErrors`. */
  readonly truncated?: true
}

/** One error, or a function from the offending value to an error. */
export type ErrorFor<A, E> = E | ((value: A) => E)

/** `E` as an argument gave it, never as the place of use would like it. Unlike `NoInfer`, it leaves no trace. */
export type Given<E> = [E][E extends unknown ? 0 : never]

/** The error that an `error` argument stands for. */
export const errorAt = (error: unknown, value: unknown): unknown =>
  typeof error === 'function' ? (error as (value: unknown) => unknown)(value) : error
