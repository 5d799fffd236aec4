import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'
import { invalidInputs, validInputs } from 'pvalidator-ts/arbitrary'
import { describe, expect, test } from 'vitest'
import { DECODERS, draw, failuresOf } from './support.js'

describe.each(Object.entries(DECODERS))('%s', (_, [v, ...codes]) => {
  test('every valid input passes', () => {
    expect(draw(validInputs(v), 100).filter((input) => !v.isValid(input))).toEqual([])
  })

  test('near misses fail at their path alone, and break every rule', () => {
    const seen = new Set<string>()
    for (const { input, path } of draw(invalidInputs(v), 400)) {
      const failures = failuresOf(v.check(input))
      expect([...new Set(failures.map((failure) => V.formatPath(failure.path)))]).toEqual([
        V.formatPath(path),
      ])
      for (const { error } of failures) seen.add(error.code)
    }
    expect(codes.filter((code) => !seen.has(code))).toEqual([])
  })
})

test('values lie on both sides of each edge, also where the error is the user’s', () => {
  const v = V.integer.andThen(V.between(1000, 1_000_000, 'out of range'))
  expect(draw(validInputs(v))).toEqual(expect.arrayContaining([1000, 1_000_000]))
  expect(draw(invalidInputs(v)).map(({ input }) => input)).toEqual(expect.arrayContaining([999, 1_000_001]))
  const names = draw(validInputs(V.minLength<string>(3).and(V.maxLength(255))))
  expect(names.map((name) => Array.from(name).length)).toEqual(expect.arrayContaining([3, 255]))
})

test('days are drawn from all of their range, as text and behind a parser', () => {
  const day = V.isoDate()
  const parsed = day
    .andThen(V.dateFromString)
    .andThen(V.between(new Date('2020-01-01'), new Date('2020-12-31')))
  expect(new Set(draw(validInputs(day.and(V.between('2020-01-01', '2020-12-31'))))).size).toBeGreaterThan(20)
  expect(new Set(draw(validInputs(parsed))).size).toBeGreaterThan(20)
})

test('a seed repeats its draws', () => {
  const v = V.struct({ id: V.string.andThen(V.uuid()), tags: V.array(V.string) })
  const sample = (seed: number) => fc.sample(invalidInputs(v), { seed, numRuns: 20 })
  expect(sample(1)).toEqual(sample(1))
  expect(sample(1)).not.toEqual(sample(2))
})

test('shrinking stays within valid inputs, and ends at the smallest', () => {
  const v = V.struct({
    sizes: V.array(V.integer.andThen(V.between(10, 900))),
    page: V.string.andThen(V.intFromString).andThen(V.gt(4)),
  })
  const seen: unknown[] = []
  const property = fc.property(
    validInputs(v),
    (input) => (seen.push(input), v.runOrThrow(input).sizes.every((size) => size < 50)),
  )
  const { counterexample } = fc.check(property, { endOnFailure: false })
  expect(counterexample).toEqual([{ sizes: [50], page: '5' }])
  expect(seen.filter((input) => !v.isValid(input))).toEqual([])
})

test('recursive data is nested, and bounded', () => {
  const tree: V.Decoder<unknown> = V.lazy(() =>
    V.union(V.integer, V.struct({ a: tree, b: tree, c: V.array(tree) })),
  )
  const sizes = draw(validInputs(tree)).map((input) => JSON.stringify(input).split('{').length - 1)
  expect(Math.max(...sizes)).toBeGreaterThan(3)
  expect(Math.max(...sizes)).toBeLessThan(200)
})

describe('where no value can be found', () => {
  const never = V.integer.andThen(V.gt(5)).andThen(V.lt(3))
  const endless: V.Decoder<unknown> = V.lazy(() => V.struct({ next: endless }))

  test.each<[V.Decoder<unknown>, string]>([
    [V.struct({ a: V.struct({ b: never }) }), 'for a.b.'],
    [V.struct({ a: V.array(V.string.andThen(V.rule(() => false))).andThen(V.nonEmpty()) }), 'for a[0].'],
    [V.string.andThen(V.uuid()).andThen(V.maxLength(5)), 'for the input.'],
    [endless, 'for next.next'],
  ])('the error names the path (%#)', (v, words) => {
    expect(() => draw(validInputs(v), 1)).toThrow(words)
    expect(() => draw(invalidInputs(v), 1)).toThrow(words)
  })

  test('a part that may be left out is left out', () => {
    const v = V.struct({ a: never.omittable(), b: V.array(never), c: V.union(never, V.literal(1)) })
    expect(draw(validInputs(v), 30)).toEqual(Array(30).fill({ b: [], c: 1 }))
  })

  test('a validator that accepts everything has no near misses', () => {
    expect(() => draw(invalidInputs(V.unknown), 1)).toThrow('Found no input that the validator refuses')
  })
})

test('options.at supplies a part, and its values are filtered', () => {
  const v = V.struct({
    rows: V.array(V.struct({ id: V.string.andThen(V.rule((id) => id.startsWith('id-'))) })),
  })
  const inputs = draw(validInputs(v, { at: [[['rows', V.each, 'id'], fc.constantFrom('id-1', 'bad')]] }))
  expect(new Set(inputs.flatMap((input) => v.runOrThrow(input).rows.map(({ id }) => id)))).toEqual(
    new Set(['id-1']),
  )
})

test('a warning is no rule, a fallback is mostly met, and a context is read', () => {
  const Most = V.context<number>('most')
  const v = V.struct({
    a: V.integer.andThen(V.warn(V.positive())),
    b: V.fallback(V.string.andThen(V.uuid()), 'none'),
  })
  const limited = V.given(
    v.has2(
      Most,
      'a',
      V.rule(([most, a]) => a <= most),
    ),
    Most.of(0),
  )
  const outputs = draw(validInputs(limited)).map((input) => limited.runOrThrow(input))
  expect(outputs.filter(({ a }) => a > 0)).toEqual([])
  expect(outputs.filter(({ b }) => b !== 'none').length).toBeGreaterThan(150)
  expect(outputs.some(({ b }) => b === 'none')).toBe(true)
  expect(() => draw(validInputs(v.has(Most, V.positive())), 1)).toThrow(/threw.*most/)
})

describe('a typed chain', () => {
  class Account {
    constructor(
      readonly role: 'admin' | 'guest',
      readonly email: O.Option<string>,
      readonly home: O.Option<{ zip: string; floor: number }>,
      readonly scores: readonly number[],
      readonly key: string,
    ) {}
  }
  const option = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { freq: 2 }).map(O.fromNullable)
  const from = fc
    .tuple(
      fc.constantFrom('admin', 'guest'),
      option(fc.string()),
      option(fc.record({ zip: fc.string(), floor: fc.constant(3) })),
      fc.array(fc.integer()),
      fc.string(),
    )
    .map((parts) => new Account(...parts))
  const v = V.validate<Account>()
    .has(L.prop<Account, 'key'>('key')(L.id<Account>()), V.uuid())
    .has(
      'role',
      V.rule((role) => role !== 'guest'),
    )
    .has('scores', V.minLength(2))
    .all('scores', V.between(1, 5))
    .has('email', V.email().required())
    .has(['home', V.some, 'zip'], V.matches(/^\d{5}$/))
    .has('home', V.required())

  test('mends the parts that its rules name, and keeps the others and the class', () => {
    for (const account of draw(validInputs(v, { from }))) {
      expect(account).toBeInstanceOf(Account)
      expect(v.runOrThrow(account)).toMatchObject({ role: 'admin', home: { floor: 3 } })
    }
  })

  test('has near misses at each rule, which keep to the type', () => {
    const misses = draw(invalidInputs(v, { from }), 400)
    expect(
      new Set(misses.map(({ path }) => path.filter((key) => typeof key === 'string').join('.'))),
    ).toEqual(new Set(['key', 'role', 'scores', 'email', 'home', 'home.zip']))
    expect(new Set(misses.map(({ input }) => input.role))).toEqual(new Set(['admin', 'guest']))
    expect(new Set(misses.flatMap(({ input }) => input.scores.map((score) => typeof score)))).toEqual(
      new Set(['number']),
    )
  })
})

test('collected targets of a typed input are made to repeat', () => {
  const v = V.validate<{ lines: { sku: string }[] }>().has(V.collected(['lines', V.each, 'sku']), V.unique())
  const from = fc.record({ lines: fc.array(fc.record({ sku: fc.uuid() })) })
  expect(draw(invalidInputs(v, { from }), 10).map(({ path }) => path)).toEqual(
    Array(10).fill(['lines', 1, 'sku']),
  )
})

test('a part that may be left out is not, in silence, because a function refuses all its values', () => {
  const iban = V.string.andThen(V.rule((text) => /^DE\d{20}$/.test(text)))
  const shapes: V.Decoder<unknown>[] = [
    V.tagged('kind', { card: V.struct({}), bank: V.struct({ iban }) }),
    V.struct({ iban: iban.omittable() }),
    V.array(V.struct({ iban })),
  ]
  for (const v of shapes) expect(() => draw(validInputs(v))).toThrow(/no valid value for \S*iban/)
  for (const v of [
    V.union(iban, V.number),
    V.fallback(iban, ''),
    V.unknown.andThen(V.rule(Array.isArray)),
  ] as V.Decoder<unknown>[])
    expect(draw(validInputs(v), 20).filter((input) => v.isValid(input))).toHaveLength(20)
  expect(draw(validInputs(V.struct({ never: V.fail().omittable() })), 20)).toEqual(Array(20).fill({}))
})
