import * as E from 'fp-ts/lib/Either.js'
import * as V from 'pvalidator-ts'
import { expect, test, vi } from 'vitest'
import { failures, messages } from '../support/results.js'

const [a, b, c] = [V.gt(0, 'a'), V.even('b'), V.eql(-9, 'c')]

test('allOf reports the errors of all, and gives the input', () => {
  expect(V.allOf(a, b).validate(-1)).toEqual(['a', 'b'])
  expect(V.allOf(a.map(String), b).run(2)).toEqual(E.right(2))
})

test('a failed anyOf is one failure, which keeps its branches', () => {
  expect(V.anyOf(V.allOf(a, b), c.under('k')).validate(-1)).toEqual([
    {
      code: 'anyOf',
      message: '(a and b) or k: c',
      branches: [
        [
          { path: [], error: 'a' },
          { path: [], error: 'b' },
        ],
        [{ path: ['k'], error: 'c' }],
      ],
    },
  ])
  expect(messages(V.anyOf(V.allOf(a, V.anyOf(b, c)), c).check(-1))).toEqual(['(a and (b or c)) or c'])
  expect(messages(V.anyOf(a.over(), V.fail('c')).check(Array<number>(7).fill(0)))).toEqual([
    '([0]: a and [1]: a and [2]: a and [3]: a and [4]: a and 2 more) or c',
  ])
})

test('anyOf gives the first output, tries no further, and words no error on the way', () => {
  const [error, test] = [vi.fn(() => 'no'), vi.fn(() => true)]
  expect(V.anyOf(V.gt(5, error), a.map(String), V.rule(test, '')).run(1)).toEqual(E.right('1'))
  expect([error.mock.calls, test.mock.calls]).toEqual([[], []])
})

test('exactlyOneOf fails on none and on several', () => {
  const v = V.exactlyOneOf(a, b)
  expect([1, -2].map(v.isValid)).toEqual([true, true])
  expect(v.validate(2)).toEqual([
    {
      code: 'exactlyOneOf',
      message: 'must fit exactly one alternative, but fits 2',
      passed: 2,
      branches: [],
    },
  ])
  expect(messages(v.check(-1))).toEqual(['a or b'])
})

test('when and unless take a predicate or a validator, whose errors are not reported', () => {
  for (const guard of [a, (n: number) => n > 0]) {
    expect([1, -1].map(V.when(guard, b).validate)).toEqual([['b'], []])
    expect([1, -1].map(V.when(guard, b, c).validate)).toEqual([['b'], ['c']])
    expect([1, -1].map(V.unless(guard, b).validate)).toEqual([[], ['b']])
  }
})

test('mutual dependence is one ordinary failure', () => {
  type Pair = { a?: number; b?: number }
  const needs = (x: 'a' | 'b', y: 'a' | 'b') =>
    V.when((p: Pair) => x in p, V.validate<Pair>().has(y, V.present()))
  expect(failures(V.allOf(needs('a', 'b'), needs('b', 'a')).check({ a: 1 }))).toEqual([[['b'], 'required']])
})

test('exists stops at the first element that fits', () => {
  const test = vi.fn((n: number) => n > 1)
  expect(V.exists(V.rule(test, '')).isValid([1, 2, 3])).toBe(true)
  expect(test).toHaveBeenCalledTimes(2)
})

test('narrow, fromEither and attempt refine, and leave a hole when they fail', () => {
  const refinements = [
    V.narrow((text: string): text is '1' => text === '1', 'no').map(Number),
    V.fromEither((text: string) => (text === '1' ? E.right(1) : E.left('no'))),
    V.attempt((text: string) => Number(BigInt(text)), 'no'),
  ]
  for (const v of refinements)
    expect([v.run('1'), v.andThen(V.fail('later')).run('x')]).toEqual([E.right(1), E.left(['no'])])
})

test('attempt gives an error function what was thrown', () => {
  const v = V.attempt(BigInt, (input, thrown) => `${String(input)}: ${(thrown as Error).name}`)
  expect(v.validate('x')).toEqual(['x: SyntaxError'])
})

test('a map held back in a branch that was dropped does not unsettle the choice around it', () => {
  const inner = V.anyOf(
    a.map((n) => n * 2),
    V.lt(0),
  )
  expect(failures(V.exactlyOneOf(inner, V.lt(5)).check(-1))).toEqual([[[], 'exactlyOneOf']])
  expect(V.exactlyOneOf(inner, V.gt(5)).run(-1)).toEqual(E.right(-1))
  expect(V.not(inner).isValid(-1)).toBe(false)
})
