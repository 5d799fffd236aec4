import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'
import { toJsonSchema } from 'pvalidator-ts/json-schema'
import { describe, expect, test } from 'vitest'
import { exported, NUMBER, object, STRING } from './support.js'

const never = (): never => {
  throw new Error('The export ran a function of the user')
}
const own = V.rule<string, string>(never, 'no')

test.each([
  ['a predicate', V.string.andThen(own), STRING],
  ['a Date', V.date, {}],
  ['a bigint literal', V.literal('a', 1n), {}],
  ['a bigint step', V.multipleOf(2n), {}],
  ['a Date for a bound', V.gt(new Date(0)), {}],
  ['an order of strings', V.string.andThen(V.gt('a')), STRING],
  ['the syntax of a parser', V.intFromString, STRING],
  ['a rule after a map', V.string.map<number>(never).andThen(V.gt(0)), STRING],
  ['a rule after a contramap', V.gt(0).contramap(never), {}],
  ['a lens', V.validate<{ n: number }>().has(L.prop<{ n: number }, 'n'>('n')(L.id()), V.gt(0)), {}],
  ['a function focus', V.validate<string>().has((text) => text.length, V.gt(0)), {}],
  ['unique on objects', V.array(V.unknown).andThen(V.unique() as never), { type: 'array' }],
  ['a regex with the flag i', V.string.andThen(V.matches(/^a$/i)), STRING],
])('%s is left out, and reported', (_, validator, schema) => {
  expect(exported(validator)).toEqual({ schema, losses: [[]] })
})

test('a loss has its path and a reason', () => {
  const order = V.struct({
    lines: V.array(V.struct({ sku: V.string.andThen(V.matches(/a/i)) })),
    max: V.number,
  }).has2('lines', 'max', V.rule(never, 'too many'))
  const losses: unknown[] = []
  toJsonSchema(order, { onLoss: (...loss) => losses.push(loss) })
  expect(losses).toEqual([
    [['lines', '*', 'sku'], 'the pattern /a/i has the flag i'],
    [['max'], 'a rule relates several parts'],
  ])
})

test('a parser on one field does not cost the rules of another', () => {
  const form = V.struct({ n: V.string, m: V.number })
    .has('n', V.intFromString)
    .has('n', V.gt(0))
    .has('m', V.lt(1))
  expect(exported(form)).toEqual({
    schema: object({ n: STRING, m: { ...NUMBER, exclusiveMaximum: 1 } }, 'n', 'm'),
    losses: [['n'], ['n']],
  })
})

test('a rule that cannot see a dropped key does not forbid it in the input', () => {
  const twice = V.struct({ a: V.string }).andThen(V.strictStruct({ a: V.string }))
  expect(exported(twice)).toEqual({ schema: object({ a: STRING }, 'a'), losses: [] })
})

describe('leaving a rule out never makes the schema stricter', () => {
  const partly = V.startsWith('a').and(own)
  const startsWithA = { ...STRING, pattern: '^a' }

  test.each([
    ['under not', V.string.andThen(V.not(partly)), STRING],
    ['under two nots', V.not(V.not(partly)), { not: { not: startsWithA } }],
    ['in a guard', V.string.andThen(V.when(partly, V.minLength(3))), STRING],
    [
      'in exactlyOneOf',
      V.exactlyOneOf(partly, V.endsWith('z')),
      { anyOf: [startsWithA, { ...STRING, pattern: 'z$' }] },
    ],
  ])('%s', (_, validator, schema) => {
    expect(exported(validator)).toEqual({ schema, losses: [[]] })
  })
})
