import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { forAll } from '../support/property.js'

type Any = V.Decoder<unknown>

const numbers = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom(NaN, Infinity, -Infinity, -0, 0.5, 1e-9, -1e-9, 2 ** 31, 2 ** 53, 1e300),
)
const rules = fc.oneof(
  fc.constantFrom<unknown[]>(
    V.string,
    V.number,
    V.integer,
    V.boolean,
    V.literal(1, 'a'),
    V.positive(),
    V.negative(),
    V.odd(),
    V.nonEmpty(),
    V.nonBlank(),
    V.array(V.unknown),
    V.unknown,
    V.string.nullable(),
    V.literal(null, 1).present(),
  ),
  fc
    .tuple(fc.constantFrom<((bound: number) => unknown)[]>(V.gt, V.gteq, V.lt, V.lteq, V.eql, V.neq), numbers)
    .map(([rule, bound]) => rule(bound)),
  fc.tuple(numbers, numbers).map(([min, max]) => V.between(min, max)),
  fc
    .tuple(fc.constantFrom<((size: number) => unknown)[]>(V.minLength, V.maxLength, V.length), fc.nat(3))
    .map(([rule, size]) => rule(size)),
) as fc.Arbitrary<Any>
const values = fc.oneof(
  numbers,
  fc.constantFrom('', 'a', ' ', 'ab', '😀', '😀a', 'abc', true, null, undefined, 1n, [], [1]),
)

test('a parent that tests a leaf in its own loop agrees with the leaf’s rules, taken one by one', () => {
  forAll(
    [fc.array(rules, { minLength: 1, maxLength: 3 }), fc.array(values, { minLength: 20, maxLength: 20 })],
    (all, inputs) => {
      const leaf = all.reduce((v, rule) => v.andThen(rule))
      const [struct, array, field] = [
        V.struct({ a: leaf }),
        V.array(leaf),
        V.validate<{ a: unknown }>().has('a', leaf),
      ]
      const expected = inputs.map((a) => all.every((rule) => rule.isValid(a))).map((is) => [is, is, is])
      expect(inputs.map((a) => [struct.isValid({ a }), array.isValid([a]), field.isValid({ a })])).toEqual(
        expected,
      )
    },
    1000,
  )
})
