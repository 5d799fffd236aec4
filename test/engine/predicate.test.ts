// Trees with no function of the user's, which the compiler tries as a bare predicate first.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { CAN_COMPILE } from '../support/engines.js'
import { forAll } from '../support/property.js'
import { failures } from '../support/results.js'

type Any = V.Decoder<unknown>
type Case = [validator: Any, values: fc.Arbitrary<unknown>]

const stray = fc.constantFrom<unknown[]>(null, undefined, 0, 'a', [], {}, O.none, new Set([1]))
const mostly = (values: fc.Arbitrary<unknown>) =>
  fc.oneof({ weight: 9, arbitrary: values }, { weight: 1, arbitrary: stray })
const objects = (key: string, values: fc.Arbitrary<unknown>, rest = {}) =>
  fc
    .tuple(values, fc.nat(5))
    .map(([value, extra]) => ({ ...rest, [key]: value, ...(extra === 0 && { extra }) }))

const wrappers: ((inner: Case, key: string) => Case)[] = [
  ([v, values], key) => [V.looseStruct({ [key]: v }), objects(key, values)],
  ([v, values], key) => [V.strictStruct({ [key]: v }), objects(key, values)],
  ([v, values], key) => [
    V.tagged('kind', { [key]: V.strictStruct({ a: v }) }),
    objects('a', values, { kind: key }),
  ],
  ([v, values], key) => [V.validate<Record<string, unknown>>().has(key, v) as Any, objects(key, values)],
  ([v, values]) => [V.array(v), fc.array(values, { maxLength: 2 })],
  ([v, values]) => [V.tuple(v, V.unknown), fc.tuple(values, stray)],
  ([v, values]) => [v.optional() as Any, values.map(O.some)],
  ([v, values]) => [v.required() as Any, values.map(O.some)],
  ([v, values]) => [v.nullable(), values],
  ([v, values]) => [v.omittable().under('k'), values],
  ([v, values]) => [v.present(), values],
  ([v, values]) => [v.withDefault(1), values],
  ([v, values]) => [V.unknown.and(v), values],
  ([v, values]) => [V.lazy(() => v), values],
]

const cases = fc
  .array(fc.tuple(fc.constantFrom(...wrappers), fc.constantFrom('a', 'toString', '"\n')), { maxLength: 4 })
  .chain((layers) => {
    const leaf: Case = [V.integer.andThen(V.gteq(0)), mostly(fc.integer({ min: -1, max: 9 }))]
    const [v, values] = layers.reduce<Case>((inner, [wrap, key]) => {
      const [outer, made] = wrap(inner, key)
      return [outer, mostly(made)]
    }, leaf)
    return fc.tuple(fc.constant(v), fc.array(values, { minLength: 10 }))
  })

test('they give the closure engine’s results', (context) => {
  context.skip(!CAN_COMPILE)
  forAll([cases, fc.constantFrom(1, 500)], ([v, inputs], maxDepth) => {
    const results = (compile: 'always' | 'never') => {
      V.configure({ compile, maxDepth })
      return inputs.map(v['~standard'].validate)
    }
    expect(results('always')).toEqual(results('never'))
  })
})

test('a lazy that no input reaches need not be defined yet', () => {
  const early = V.lazy((): Any => {
    throw new ReferenceError('not yet')
  })
  expect(V.looseStruct({ a: early.omittable() }).validate({})).toEqual([])
})

test('the elements around one that fails are all looked at', () => {
  const v = V.array(V.looseStruct({ n: V.integer })).map((rows) => rows.length)
  const rows = [1, 'a', 'b', 2, 3, 'c'].map((n) => ({ n }))
  expect(failures(v.check(rows))).toEqual([1, 2, 5].map((at) => [[at, 'n'], 'type']))
})

test.each([3, 12, 13, 40])('a struct of %i keys finds an unknown one, in any order', (size) => {
  const keys = Array.from({ length: size }, (_, at) => `k${at}`)
  const v = V.strictStruct(Object.fromEntries(keys.map((key) => [key, V.number.omittable()])))
  const inputOf = (names: string[]) => Object.fromEntries(names.map((key) => [key, 0]))
  expect([keys, keys.toReversed(), keys.slice(1)].map(inputOf).map(v.isValid)).toEqual([true, true, true])
  for (const names of [['x', ...keys], [...keys, 'x'], keys.with(1, 'x')])
    expect(failures(v.check(inputOf(names)))).toEqual([[['x'], 'unknownKey']])
})
