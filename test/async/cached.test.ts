import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { cached, withAsync, type AsyncTest, type CacheOptions } from 'pvalidator-ts/async'
import { afterEach, expect, test, vi } from 'vitest'
import { failures } from '../support/results.js'

afterEach(() => vi.useRealTimers())

const never = { signal: new AbortController().signal }

async function asked(values: unknown[], options?: CacheOptions) {
  const seen: unknown[] = []
  const check = cached((value) => seen.push(value) > 0, options)
  for (const value of values) await check(value, never)
  return seen
}

function held() {
  const calls: { signal: AbortSignal; answer: (answer: boolean) => void }[] = []
  const test: AsyncTest<unknown> = (_, { signal }) => new Promise((answer) => calls.push({ signal, answer }))
  return { calls, form: withAsync(V.string).has([], cached(test), 'taken') }
}

test('primitives and their tuples go by value, and all else by identity', async () => {
  const [object, symbol] = [{}, Symbol('s')]
  const distinct = [
    1,
    '1',
    1n,
    0,
    -0,
    NaN,
    null,
    undefined,
    [1],
    ['1'],
    ['a,b'],
    ['a', 'b'],
    [],
    object,
    {},
    symbol,
    [symbol],
    [Symbol('s')],
  ]
  expect(await asked([...distinct, 1, NaN, ['a', 'b'], object, symbol, [symbol]])).toEqual(distinct)
})

test('the least recently used answer goes first', async () => {
  expect(await asked(['a', 'b', 'a', 'c', 'a', 'b'], { size: 2 })).toEqual(['a', 'b', 'c', 'b'])
})

test('whatever the size and the order, each value gets its own answer', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.nat(5)), fc.integer({ min: 1, max: 4 }), async (values, size) => {
      const isEven = cached((n: number) => Promise.resolve(n % 2 === 0), { size })
      for (const _round of [1, 2])
        expect(await Promise.all(values.map(async (n) => isEven(n, never)))).toEqual(
          values.map((n) => n % 2 === 0),
        )
    }),
  ))

test('an answer expires', async () => {
  vi.useFakeTimers()
  let calls = 0
  const check = cached(() => ++calls === 1, { ttlMs: 100 })
  const after = (ms: number) => (vi.advanceTimersByTime(ms), check('a', never))
  expect([await after(0), await after(99), await after(1)]).toEqual([true, true, false])
})

test('a rejection is not kept', async () => {
  let calls = 0
  const check = cached(() => (++calls === 1 ? Promise.reject(new Error('down')) : true))
  await expect(check('a', never)).rejects.toThrow('down')
  expect(await check('a', never)).toBe(true)
})

test('a run that starts as another is aborted takes over its call', async () => {
  vi.useFakeTimers()
  const { calls, form } = held()
  const first = new AbortController()
  const aborted = form.check('a', first)
  first.abort(new Error('stale'))
  const second = form.check('a')
  await expect(aborted).rejects.toThrow('stale')
  await vi.runAllTimersAsync()
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false])
  calls[0]?.answer(false)
  expect(failures(await second)).toEqual([[[], 'taken']])
})

test('a call that no run waits for is aborted, and its answer is not kept', async () => {
  vi.useFakeTimers()
  const { calls, form } = held()
  const first = new AbortController()
  const aborted = form.check('a', first)
  first.abort(new Error('stale'))
  await expect(aborted).rejects.toThrow('stale')
  await vi.runAllTimersAsync()
  calls[0]?.answer(false)
  await vi.runAllTimersAsync()
  const second = form.check('a')
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false])
  calls[1]?.answer(true)
  expect(failures(await second)).toEqual([])
})

test.each([{ size: 0 }, { size: 1.5 }, { ttlMs: -1 }, { ttlMs: NaN }])('%o is refused', (options) => {
  expect(() => cached(() => true, options)).toThrow(RangeError)
})
