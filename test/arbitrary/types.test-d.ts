import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { invalidInputs, validInputs, type InvalidInput } from 'pvalidator-ts/arbitrary'
import { expectTypeOf, test } from 'vitest'

test('inputs have the validator’s input type, and a typed object needs from', () => {
  expectTypeOf(validInputs(V.struct({ a: V.string }))).toEqualTypeOf<fc.Arbitrary<unknown>>()
  expectTypeOf(invalidInputs(V.intFromString)).toEqualTypeOf<fc.Arbitrary<InvalidInput<string>>>()
  const user = V.validate<{ id: number }>().has('id', V.positive())
  expectTypeOf(validInputs(user, { from: fc.record({ id: fc.nat() }) })).toEqualTypeOf<
    fc.Arbitrary<{ id: number }>
  >()
  // @ts-expect-error The shape is not known.
  validInputs(user)
  // @ts-expect-error It is of another type.
  validInputs(user, { from: fc.string() })
})
