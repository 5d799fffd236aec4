// Asserts that a type is identical to another. `toEqualTypeOf` overlooks `key?: T | undefined` for `key?: T`.
import type * as V from 'pvalidator-ts'
import { expect } from 'vitest'

type Identical<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false

type Agree<X, Y> = [X, Y, Identical<X, Y>] extends [Y, X, true] ? unknown : { actual: X }

interface Subject<X> {
  /** Compiles only if the type is `Expected`. */
  is<Expected extends Agree<X, Expected>>(): true
}

export const sees = <X>(_value: X): Subject<X> => ({ is: () => true })

export const outputOf = <T>(_validator: T): Subject<V.Output<T>> => ({ is: () => true })

/** Asserts the type and the value together. */
export const gives = <X>(actual: X) => ({
  is: <Expected extends Agree<X, Expected>>(expected: Expected) => expect(actual).toStrictEqual(expected),
})
