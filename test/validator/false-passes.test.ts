import { runInNewContext } from 'node:vm'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as RR from 'fp-ts/lib/ReadonlyRecord.js'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { failures } from '../support/results.js'

test('a module of fp-ts serves as its Traversable', () => {
  expect(failures(V.gt(0).over(RA).check([-1]))).toEqual([[[0], 'gt']])
  expect(failures(V.gt(0).over(RR).check({ a: 0 }))).toEqual([[['a'], 'gt']])
  expect(V.intFromString.over(O).runOrThrow(O.some('1'))).toEqual(O.some(1))
})

const promises: Record<string, () => never> = {
  'a promise': () => Promise.reject(new Error('never awaited')) as never,
  'a promise of another realm': () => runInNewContext('Promise.resolve(false)') as never,
}
test.each(Object.entries(promises))(
  'a function that gives %s is a TypeError that points to withAsync',
  (_, f) => {
    const all = [
      V.rule(f),
      V.narrow(f as never),
      V.fromEither(f),
      V.validator(f),
      V.when(f, V.unknown),
      V.atLeastOne([f]),
      V.unique(f),
      V.unknown.has(V.where(f), V.unknown),
    ]
    for (const v of all as V.Decoder<unknown, unknown>[])
      expect(() => v.check([1])).toThrow(/gave a promise.*withAsync/)
    expect(() => V.fromStandardSchema({ '~standard': { vendor: 'x', validate: f } }).check(1)).toThrow(
      'is asynchronous, or a function in it threw',
    )
  },
)

test('unique compares arrays and Options by content, and other objects by identity', () => {
  const repeats = (...keys: unknown[]) =>
    failures(V.unique((box: unknown[]) => box[0]).check(keys.map((key) => [key]))).map(([path]) => path)
  expect(repeats([1, 'a'], [1, 'a'], [1], ['1', 'a'], [[1], 'a'], [1, 'a', undefined], [])).toEqual([[1]])
  expect(
    repeats(O.some([new Date(1)]), O.some([new Date(1)]), O.none, { _tag: 'None' }, O.some(undefined), [
      undefined,
    ]),
  ).toEqual([[1], [3]])
  expect(repeats({}, {}, null, null)).toEqual([[3]])
  const cycle: unknown[] = []
  cycle.push(cycle, cycle)
  expect(repeats(cycle, cycle, JSON.parse('['.repeat(5000) + ']'.repeat(5000)))).toEqual([[1]])
})

test('a tag never damages the output of its branch', () => {
  const ms = V.struct({ ms: V.number })
  const v = V.tagged('k', {
    date: ms.map((x) => new Date(x.ms)),
    set: ms.map((x) => new Set([x.ms])),
    plain: ms.map(() => ({})),
  })
  expect(['date', 'set', 'plain'].map((k) => v.runOrThrow({ k, ms: 5 }))).toStrictEqual([
    new Date(5),
    new Set([5]),
    { k: 'plain' },
  ])
})

test('unique compares by content the objects that its key function makes, and by identity those that it finds', () => {
  const [one, other] = [{ id: 1 }, { id: 1 }]
  const rows = [
    { a: 1, owner: one },
    { a: 1, owner: other },
    { a: 2, owner: one },
  ]
  type Row = (typeof rows)[number]
  const repeats = (key: (row: Row) => unknown) =>
    failures(V.unique(key).check(rows)).map(([path]) => String(path))
  expect([({ a }: Row) => ({ a }), ({ a }: Row) => [O.some({ a })]].map(repeats)).toEqual([['1'], ['1']])
  expect([({ owner }: Row) => owner, ({ owner }: Row) => ({ owner })].map(repeats)).toEqual([['2'], ['2']])
})
