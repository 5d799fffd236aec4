import * as V from 'pvalidator-ts'
import * as valibot from 'valibot'
import { expect, test } from 'vitest'
import { failures, leftOf, messages } from '../support/results.js'

test('a union inside a union reports as a flat one does', () => {
  const inner = V.union(V.struct({ a: V.string }), V.struct({ b: V.string }))
  for (const objects of [inner, inner.nullable(), inner.describe({ title: 'Either' }), V.lazy(() => inner)]) {
    const v = V.union(objects, V.array(V.number))
    expect(failures(v.check(['x']))).toEqual([[[0], 'type']])
    expect(failures(v.check({ a: 1 }))).toEqual([[['a'], 'type']])
    expect(messages(v.check(1))).toEqual(['expected object or array, received number'])
  }
})

test('a failure of a record’s key says so, unless it has words of your own', () => {
  const said = (key: V.ValidatorOf<unknown, string, string | number>) =>
    V.pretty(leftOf(V.record(V.number, key).check({ x: 1 })))
  expect([V.uuid(), V.intFromString, V.uuid('bad name')].map(said)).toEqual([
    'x: the key must be a UUID',
    'x: the key is wrong: expected an integer in decimal digits',
    'x: bad name',
  ])
})

test('unique reports a repeat although a row has another fault', () => {
  const rows = V.array(V.struct({ code: V.string, qty: V.number }))
  const input = [{ code: 'a', qty: 'x' }, { code: 1, qty: 1 }, null, { code: 'a' }]
  const faults = [[0, 'qty'], [1, 'code'], [2], [3, 'qty']].map((path) => [path, 'type'])
  for (const unique of [
    V.unique('code'),
    V.unique('code').into(V.firstError),
    V.unique('code').describe({ title: 'Codes' }),
  ])
    expect(failures(rows.andThen(unique).check(input))).toEqual([...faults, [[3, 'code'], 'unique']])
  expect(failures(V.struct({ rows }).has('rows', V.unique('code')).check({ rows: input })).at(-1)).toEqual([
    ['rows', 3, 'code'],
    'unique',
  ])
  const wrapped = [
    V.unique('code').omittable(),
    V.nonEmpty().and(V.unique('code')),
    V.allOf(V.nonEmpty(), V.maxLength(9), V.unique('code')),
  ]
  for (const unique of wrapped)
    expect(failures(rows.andThen(unique as never).check(input)).at(-1)).toEqual([[3, 'code'], 'unique'])
  expect(failures(rows.andThen(V.unique((row) => row.code)).check(input))).toEqual(faults)
})

test('the path of another library’s issue has only real keys', () => {
  const schema = valibot.object({
    s: valibot.set(valibot.string()),
    m: valibot.map(valibot.unknown(), valibot.string()),
  })
  const input = {
    s: new Set([1]),
    m: new Map<unknown, unknown>([
      [{}, 1],
      ['k', 1],
    ]),
  }
  expect(failures(V.fromStandardSchema(schema).check(input)).map(([path]) => path)).toEqual([
    ['s'],
    ['m'],
    ['m', 'k'],
  ])
})

test('an error with a bigint, a cycle or a Set is readable', () => {
  const shared = { n: 1 }
  const error: Record<string, unknown> = { max: 5n, both: [shared, shared], allowed: new Set(['a']) }
  error.self = error
  expect(V.pretty([{ path: [], error }])).toBe(
    '{"max":"5n","both":[{"n":1},{"n":1}],"allowed":["a"],"self":"[circular]"}',
  )
})

test('paths are cut short once a report would have a megabyte of them', () => {
  const times = (count: number, path: V.Path) => Array.from({ length: count }, () => ({ path, error: 'bad' }))
  const [key, cut] = ['k'.repeat(30_000), `["${'k'.repeat(40)}…"][7]`]
  expect(V.pretty(times(1, [key, 7]))).toBe(`${key}[7]: bad`)
  expect(V.pretty(times(40, [key, 7])).split('\n')[0]).toBe(`${cut}: bad`)
  expect(Object.keys(V.fieldErrors(times(40, [key, 7])))).toEqual([cut])
  expect(V.pretty(times(3000, Array<string>(500).fill('a'))).split('\n')[0]).toBe(
    'a.a.a.a.a["…"].a.a.a.a.a: bad',
  )
})
