import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { expect, test, vi } from 'vitest'
import { failures } from '../support/results.js'

interface Draft {
  email: O.Option<string>
  name: string
  scores: O.Option<number>[]
}
const draft = V.validate<Draft>()
const full: Draft = { email: O.some('e'), name: 'n', scores: [O.some(1)] }
const bare: Draft = { email: O.none, name: '', scores: [O.none, O.some(0)] }

const rename =
  (contact: string) =>
  ({ name }: Draft) => ({ name, contact })
const contact = (path?: V.Path, set = rename) => V.pLens((d: Draft) => d.email, set, path)
const scores = V.pTraversal(
  (d: Draft) => d.scores,
  (f: (score: O.Option<number>) => number) => (d) => ({ ...d, scores: d.scores.map(f) }),
  ['scores'],
)

test('a lens may change the whole type, even around a check', () => {
  expect(draft.has(contact(), V.required()).f(full)).toEqual({ name: 'n', contact: 'e' })
  const boxed = V.pLens(
    (d: Draft) => d.name,
    (name: string) => () => [name],
  )
  expect(draft.has(boxed, V.nonEmpty()).f(full)).toEqual(['n'])
})

test('a failed refinement is not set: it leaves a hole at the path, and at the keys that would have come', () => {
  const set = vi.fn(rename)
  const v = draft
    .has(contact(['email'], set), V.required())
    .has('contact', V.fail('contact'))
    .has('name', V.nonEmpty())
  expect(failures(v.check(bare))).toEqual([
    [['email'], 'required'],
    [['name'], 'nonEmpty'],
  ])
  expect(set).not.toHaveBeenCalled()
})

test('without a path, the hole is the whole', () => {
  expect(failures(draft.has(contact(), V.required()).has('name', V.nonEmpty()).check(bare))).toEqual([
    [[], 'required'],
  ])
})

test('an optic is not read over a hole, and is beside one', () => {
  type Parsed = { a: number; b: number }
  const get = vi.fn((p: Parsed) => p.a)
  const a = V.pLens(get, (n: number) => (p) => ({ ...p, a: n }), ['a'])
  const v = V.struct({ a: V.number, b: V.number }).has(a, V.gt(0)).has('b', V.gt(0))
  expect(failures(v.check({ b: 0 }))).toEqual([
    [['a'], 'type'],
    [['b'], 'gt'],
  ])
  expect(get).not.toHaveBeenCalled()
  expect(failures(v.check({ a: 0 }))).toEqual([
    [['b'], 'type'],
    [['a'], 'gt'],
  ])
})

test('a traversal of an array leaves holes element by element', () => {
  const v = draft.all(scores, V.required()).all('scores', V.gt(0))
  expect(v.f(full).scores).toEqual([1])
  expect(failures(v.check(bare))).toEqual([
    [['scores', 0], 'required'],
    [['scores', 1], 'gt'],
  ])
})

test('the user’s `set` and `modify` are never given what was not refined', () => {
  const texts = V.pTraversal(
    (d: Draft) => d.scores,
    (f: (score: O.Option<number>) => number) => (d) => ({
      ...d,
      scores: d.scores.map((score) => f(score).toFixed()),
    }),
    ['scores'],
  )
  expect(failures(draft.all(texts, V.required()).check(bare))).toEqual([[['scores', 0], 'required']])

  const set = vi.fn((a: number) => (p: { a: number; b: number }) => ({ ...p, a }))
  const a = V.pLens((p: { a: number; b: number }) => p.a, set, ['a'])
  const v = V.struct({ a: V.number, b: V.number })
    .has(
      a,
      V.number.map((n) => n + 1),
    )
    .has(
      'a',
      V.fail((n) => n),
    )
  expect(v.validate({ a: 1 })).toMatchObject([{ code: 'type' }, 2])
  expect(set).not.toHaveBeenCalled()
})
