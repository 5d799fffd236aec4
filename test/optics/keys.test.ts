import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { failures } from '../support/results.js'

const negate = V.validate<number>().map((n) => -n)

test('parts that did not change keep their identity', () => {
  const input = { a: { n: 1, rest: {} }, b: [{ n: O.some(1) }], c: [NaN] }
  const output = V.validate<typeof input>().has(['a', 'n'], negate).all('c', negate).f(input)
  expect(output).toEqual({ ...input, a: { n: -1, rest: {} } })
  expect([output.a.rest === input.a.rest, output.b === input.b, output.c === input.c]).toEqual([
    true,
    true,
    true,
  ])
  expect(input.a.n).toBe(1)
})

test('a zero that changes its sign has changed', () => {
  expect(V.validate<{ n: number }>().has('n', negate).f({ n: 0 })).toEqual({ n: -0 })
})

test('the copy of an instance keeps its methods, and a getter’s value can be replaced', () => {
  class User {
    constructor(readonly name: O.Option<string>) {}
    get age() {
      return O.isSome(this.name) ? 3 : 4
    }
    greet() {
      return `hello ${JSON.stringify(this.name)}`
    }
  }
  const user = V.validate<User>()
    .has('age', negate)
    .has('name', V.required())
    .f(Object.freeze(new User(O.some('a'))))
  expect(user).toBeInstanceOf(User)
  expect([user.greet(), user.age]).toEqual(['hello "a"', -3])
})

test('`all` rebuilds a Set, a Map and a record, each with its prototype', () => {
  class Stack extends Array<number> {}
  const key = {}
  const input = {
    stack: Stack.from([1]),
    set: new Set([1, 2]),
    map: new Map<unknown, number>([
      ['a', 1],
      [key, 2],
    ]),
    record: Object.assign(Object.create(null) as Record<string, number>, { a: 1 }),
  }
  const each = (v: V.Validator<'ReadonlyArray', V.Issue, number>) =>
    V.validate<typeof input>().all('stack', v).all('set', v).all('map', v).all('record', v)
  const output = each(negate).f(input)
  expect(output).toEqual({
    stack: [-1],
    set: new Set([-1, -2]),
    map: new Map<unknown, number>([
      ['a', -1],
      [key, -2],
    ]),
    record: { a: -1 },
  })
  expect([output.stack instanceof Stack, Object.getPrototypeOf(output.record)]).toEqual([true, null])
  expect(failures(each(V.lt(0)).check(input)).map(([path]) => path)).toEqual([
    ['stack', 0],
    ['set', 0],
    ['set', 1],
    ['map', 'a'],
    ['map', 1],
    ['record', 'a'],
  ])
})

test.each(['__proto__', 'constructor', 'toString'])('%s is a key like any other', (key) => {
  const table = V.validate<Record<string, unknown>>()
  const replace = V.unknown.map(() => ({ polluted: true }))
  const parsed = JSON.parse(`{"${key}":1}`) as Record<string, unknown>
  expect(failures(table.has(key, V.present()).check({}))).toEqual([[[key], 'required']])
  for (const output of [
    table.has(key, replace).f({}),
    table.has(key, replace).f(parsed),
    V.record(replace).f(parsed),
    V.struct({ [key]: replace }).f(parsed),
    V.looseStruct({ [key]: replace }).f({}),
  ]) {
    expect(Object.entries(output)).toEqual([[key, { polluted: true }]])
    expect(Object.getPrototypeOf(output)).toBe(Object.prototype)
  }
  expect('polluted' in {}).toBe(false)
})

test('a symbol is a key', () => {
  const key = Symbol('key')
  const v = V.validate<{ [key]: number }>().has(key, V.gt(0).map(String))
  expect(v.f({ [key]: 1 })).toEqual({ [key]: '1' })
  expect(failures(v.check({ [key]: 0 }))).toEqual([[[key], 'gt']])
})

test('a misshapen input is a TypeError that names the path and points to the decoders', () => {
  const v = V.validate<{ rows: { tags: string[]; note: O.Option<string> }[] }>().all(
    'rows',
    V.validate<{ tags: string[]; note: O.Option<string> }>()
      .all('tags', V.nonEmpty())
      .has('note', V.required()),
  )
  const run = (input: unknown) => () => v.isValid(input as never)
  expect(run(null)).toThrow(TypeError)
  expect(run({ rows: [7] })).toThrow(/^rows\[0\]: expected object, received number\. .* decoders/)
  expect(run({ rows: [{ tags: 'a' }] })).toThrow('rows[0].tags: expected collection, received string')
  expect(run({ rows: [{ tags: [], note: null }] })).toThrow('rows[0].note: expected Option, received null')
  expect(() => V.not(v).check({} as never)).toThrow('rows: expected collection, received undefined')
  expect(() => v.first('rows', V.unknown).check({ rows: new Date() } as never)).toThrow(
    'expected collection, received Date',
  )
  expect(() => v.or(v).check({} as never)).toThrow('expected Either, received object')
})

test('a getter sees the steps before it, and is not read beside a hole', () => {
  class Person {
    constructor(readonly name: string | null) {}
    get size() {
      return this.name?.length ?? 0
    }
  }
  const v = V.validate<Person>()
    .has(
      'name',
      V.string.map((name) => name.trim()),
    )
    .has('size', V.gt(0))
  expect(failures(v.check(new Person('  ')))).toEqual([[['size'], 'gt']])
  expect(failures(v.check(new Person(null)))).toEqual([[['name'], 'type']])
})

test('a copy never passes for a built-in object', () => {
  const sized = V.looseStruct({ name: V.string, size: V.number }).has('size', V.gt(0))
  expect(failures(sized.check(new Map()))[0]).toEqual([['name'], 'type'])
  expect(V.looseStruct({ a: V.number.withDefault(1) }).f(new Date())).toStrictEqual({ a: 1 })
})

test('a field that changes after a struct keeps its place among the keys', () => {
  const v = V.struct({ a: V.number, b: V.number }).has('a', negate)
  expect(Object.keys(v.f({ b: 1, a: 1 }))).toEqual(['b', 'a'])
  expect(Object.keys(v.f({ b: 1, a: 1, c: 1 }))).toEqual(['a', 'b'])
})
