import * as E from 'fp-ts/lib/Either.js'
import * as V from 'pvalidator-ts'
import { describe, expect, test } from 'vitest'
import { failures, messages } from '../support/results.js'

test.each<[V.Decoder<unknown>, unknown, unknown, string]>([
  [V.string, '', 1, 'expected string, received number'],
  [V.number, -0.5, NaN, 'expected number, received non-finite number'],
  [V.number, 0, '1', 'expected number, received string'],
  [V.integer, 2 ** 53 - 1, 2 ** 53, 'expected integer, received number'],
  [V.bigint, 1n, undefined, 'expected bigint, received undefined'],
  [V.boolean, false, null, 'expected boolean, received null'],
  [V.date, new Date(0), new Date(NaN), 'expected Date, received invalid Date'],
  [V.literal('a', 1, null), null, [], 'expected "a", 1 or null, received array'],
  [V.literal('a'), 'a', 'b', 'expected "a", received another string'],
  [V.literal(NaN), NaN, true, 'expected NaN, received boolean'],
  [V.instanceOf(Set), new Set(), new Map(), 'expected Set, received Map'],
  [V.struct({}), {}, [], 'expected object, received array'],
  [V.array(V.unknown), [undefined], {}, 'expected array, received object'],
  [V.tuple(V.string, V.number), ['a', 1], ['a'], 'expected array of length 2, received array'],
  [V.record(V.number), { a: 1 }, new Map(), 'expected object, received Map'],
])('decoder %# gives back %2$j, and names the kinds', (decoder, good, bad, message) => {
  expect(decoder.f(good)).toBe(good)
  expect(messages(decoder.check(bad))).toEqual([message])
})

describe('structs', () => {
  const fields = { id: V.integer, note: V.string.omittable(), size: V.integer.withDefault(1) }
  const input = { extra: 1, size: 2, id: 7, more: 2 }

  test('drop, keep or report unknown keys', () => {
    expect(V.struct(fields).f(input)).toStrictEqual({ id: 7, size: 2 })
    expect(V.looseStruct(fields).f(input)).toBe(input)
    expect(V.looseStruct(fields).f({ id: 7, extra: 1 })).toStrictEqual({ id: 7, extra: 1, size: 1 })
    expect(failures(V.strictStruct(fields).check({ ...input, id: '' }))).toEqual([
      [['id'], 'type'],
      [['extra'], 'unknownKey'],
      [['more'], 'unknownKey'],
    ])
  })

  test('the empty key is unknown too', () => {
    expect(V.struct({ a: V.number }).f({ a: 1, '': 2 })).toStrictEqual({ a: 1 })
    expect(V.strictStruct({ a: V.number }).isValid({ a: 1, '': 2 })).toBe(false)
  })

  test('a plain object with nothing to drop or change is the output itself', () => {
    const clean = { size: 2, id: 7 }
    expect(V.struct(fields).f(clean)).toBe(clean)
  })

  test('struct makes a plain object of an instance, and looseStruct keeps the class', () => {
    class Row {
      id = 7
      get size() {
        return 2
      }
    }
    expect(V.struct(fields).f(new Row())).toStrictEqual({ id: 7, size: 2 })
    expect(V.looseStruct({ id: V.integer.map(String) }).f(new Row())).toBeInstanceOf(Row)
  })

  test('a key that is there with undefined stays there', () => {
    expect(V.struct(fields).f({ id: 7, note: undefined })).toStrictEqual({ id: 7, note: undefined, size: 1 })
  })

  test('fields spread into another shape', () => {
    expect(
      V.struct({ ...V.strictStruct(fields).describe({ title: 'Row' }).fields, on: V.boolean }).f({
        id: 1,
        on: true,
      }),
    ).toEqual({
      id: 1,
      size: 1,
      on: true,
    })
  })

  test('partial fills in no default, and still checks what is given', () => {
    expect(V.partial(fields).f({})).toStrictEqual({})
    expect(failures(V.partial(fields).check({ id: 'x' }))).toEqual([[['id'], 'type']])
  })

  test('an absent toString or constructor is absent', () => {
    const v = V.struct({ toString: V.string.omittable(), constructor: V.unknown.present() })
    expect(failures(v.check({}))).toEqual([[['constructor'], 'required']])
    expect(Object.keys(v.f({ constructor: 1, extra: 1 }))).toEqual(['constructor'])
  })
})

describe('collections', () => {
  test('a hole in an array is a failure', () => {
    expect(failures(V.array(V.number).check(Object.assign(Array(3), { 0: 1, 2: 3 })))).toEqual([
      [[1], 'type'],
    ])
  })

  test('a tuple decodes each place', () => {
    const v = V.tuple(V.string.andThen(V.intFromString), V.boolean)
    expect(v.run(['1', true])).toEqual(E.right([1, true]))
    expect(failures(v.check([1, 1]))).toEqual([
      [[0], 'type'],
      [[1], 'type'],
    ])
  })

  test('a record validates keys and values, entry by entry', () => {
    expect(failures(V.record(V.number, V.lowerCase()).check({ a: '', B: '', c: 1 }))).toEqual([
      [['a'], 'type'],
      [['B'], 'lowerCase'],
      [['B'], 'type'],
    ])
    expect(failures(V.record(V.number, V.literal('a')).check({ a: 1, b: 1 }))).toEqual([[['b'], 'literal']])
  })

  test('a record renames its keys, and loses none without saying so', () => {
    const v = V.record(
      V.number,
      V.string.map((key) => key.toLowerCase()),
    )
    expect(v.f({ A: 1, b: 2 })).toEqual({ a: 1, b: 2 })
    expect(failures(v.check({ A: 1, a: 2 }))).toEqual([[['a'], 'unique']])
  })
})
