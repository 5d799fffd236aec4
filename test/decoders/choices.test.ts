import * as E from 'fp-ts/lib/Either.js'
import * as V from 'pvalidator-ts'
import { describe, expect, test } from 'vitest'
import { failures, messages } from '../support/results.js'

describe('union', () => {
  const card = V.struct({
    number: V.string.andThen(V.minLength(4)).andThen(V.matches(/^\d+$/)),
    cvc: V.string,
  })
  const bank = V.struct({ iban: V.string })
  const payment = V.union(V.string, bank, card)

  test('gives the output of the first branch that passes', () => {
    expect(V.union(V.number, V.string.andThen(V.intFromString), V.string).run('1')).toEqual(E.right(1))
  })

  test('an input that fits a branch but for one field gets that field’s failures', () => {
    expect(failures(payment.check({ number: '1234', cvc: 1 }))).toEqual([[['cvc'], 'type']])
    expect(failures(payment.check({ number: '1234' }))).toEqual([[['cvc'], 'type']])
    expect(failures(payment.check({ iban: 1 }))).toEqual([[['iban'], 'type']])
    expect(failures(payment.check({ number: 'x', cvc: '' }))).toEqual([
      [['number'], 'minLength'],
      [['number'], 'matches'],
    ])
  })

  test('a tag outweighs the number of wrong fields', () => {
    const v = V.union(
      V.struct({ kind: V.literal('a') }),
      V.struct({ kind: V.literal('b'), x: V.number, y: V.number }),
    )
    expect(failures(v.check({ kind: 'b' }))).toEqual([
      [['x'], 'type'],
      [['y'], 'type'],
    ])
  })

  test('a branch of the right kind is the closest, whatever its errors are', () => {
    expect(V.union(V.number, V.string.andThen(V.email('no address'))).validate('x')).toEqual(['no address'])
  })

  test('with no closest branch there is one issue', () => {
    expect(messages(V.union(V.literal('auto', null), V.number, bank, card).check(true))).toEqual([
      'expected "auto", null, number or object, received boolean',
    ])
    expect(V.union(bank, V.struct({ id: V.number })).validate({})).toMatchObject([
      {
        code: 'union',
        message: 'iban: expected string, received undefined or id: expected number, received undefined',
      },
    ])
  })

  test('the closest branch leaves holes field by field', () => {
    const v = V.union(
      V.struct({ a: V.number, b: V.number }),
      V.struct({ b: V.number, c: V.number, d: V.number }),
    )
    expect(v.has('b', V.fail('b')).validate({ a: '', b: 1 })).toMatchObject([{ code: 'type' }, 'b'])
  })
})

describe('tagged', () => {
  const number = { number: V.string }
  const payment = V.tagged('kind', {
    card: V.struct(number),
    strict: V.strictStruct(number).has('number', V.nonEmpty()).into(V.firstError),
    later: V.lazy(() => V.strictStruct(number)),
    wrapped: V.unknown.andThen(V.strictStruct(number).present()),
    mapped: V.struct(number).map(({ number }) => ({ length: number.length })),
    nested: V.tagged('via', { post: V.strictStruct(number) }),
  })

  test('keeps the tag, whatever the branch makes of the object', () => {
    for (const kind of ['card', 'strict', 'later', 'wrapped'])
      expect(payment.f({ kind, number: '1' })).toEqual({ kind, number: '1' })
    expect(payment.f({ kind: 'card', number: '1', extra: 1 })).toEqual({ kind: 'card', number: '1' })
    expect(payment.f({ kind: 'mapped', number: '1' })).toEqual({ kind: 'mapped', length: 1 })
    expect(payment.f({ kind: 'nested', via: 'post', number: '1' })).toEqual({
      kind: 'nested',
      via: 'post',
      number: '1',
    })
  })

  test('reports its branch only', () => {
    expect(failures(payment.check({ kind: 'card' }))).toEqual([[['number'], 'type']])
  })

  test.each(['cash', '__proto__', 'constructor', 'toString', 1, undefined])('%s is no tag', (kind) => {
    expect(failures(payment.has('kind', V.fail()).check({ kind }))).toEqual([[['kind'], 'literal']])
  })

  test('an inherited name can be a tag', () => {
    expect(
      V.tagged('constructor', { ['__proto__']: V.struct({}) }).isValid({ constructor: '__proto__' }),
    ).toBe(true)
  })

  test('what is no object is told so', () => {
    expect(messages(payment.check(null))).toEqual(['expected object, received null'])
  })
})

test('a strict struct knows the tag wherever it stands in a branch', () => {
  const [loose, strict] = [V.looseStruct({ a: V.string }), V.strictStruct({ a: V.string })]
  for (const x of [loose.and(strict), loose.andThen(strict)])
    expect(V.tagged('k', { x }).runOrThrow({ k: 'x', a: '' })).toEqual({ k: 'x', a: '' })
})

test('a branch that sets the tag itself keeps its own', () => {
  const current = V.tagged('version', [
    [1, V.struct({ name: V.string }).map(({ name }) => ({ version: 2 as const, names: [name] }))],
    [2, V.struct({ names: V.array(V.string) })],
  ])
  expect(current.runOrThrow({ version: 1, name: 'a' })).toEqual({ version: 2, names: ['a'] })
  const renamed = V.tagged('kind', { old: V.struct({}).map(() => ({ kind: 'new' as const, n: 1 })) })
  const output = renamed.runOrThrow({ kind: 'old' })
  expect([output.kind satisfies 'new', output.n]).toEqual(['new', 1])
})

test('what an output only inherits is no tag of its own', () => {
  const v = V.tagged('name', { failed: V.struct({}).map(() => new Error('no')) })
  expect(v.runOrThrow({ name: 'failed' }).name).toBe('failed')
})

test('a union of tagged unions reports the one that has the tag', () => {
  const v = V.union(
    V.tagged('k', { a: V.struct({ a: V.string }) }),
    V.tagged('k', { b: V.struct({ b: V.string }) }),
  )
  expect(failures(v.check({ k: 'b', b: 1 }))).toEqual([[['b'], 'type']])
})
