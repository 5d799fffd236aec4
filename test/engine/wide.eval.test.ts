// The compiler writes other code for a struct with many fields, many optional ones, or many unknown keys.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { forAll } from '../support/property.js'

type Any = V.Decoder<unknown, unknown>

const blankless = V.string.map((text) => text || undefined)
const inner = V.struct({ a: V.number.omittable(), b: blankless.omittable(), c: V.number.withDefault(0) })

/** Each decoder with some values that it accepts. */
const FIELDS: [Any, unknown[]][] = [
  [V.unknown, [undefined, 1]],
  [V.number, [0, -0, 1]],
  [V.string.andThen(V.trim).andThen(V.nonEmpty()), ['a', ' a']],
  [V.number.omittable(), [undefined, 1]],
  [V.number.nullish(), [undefined, null, 1]],
  [V.number.omittable().nullable(), [undefined, null, 1]],
  [V.number.withDefault(3), [undefined, null, 3]],
  [V.number.toOption(), [undefined, 1]],
  [V.number.omittable().whenMissing(() => undefined), [undefined, 1]],
  [V.number.nullish().map((n) => n ?? undefined), [undefined, null, 1]],
  [blankless, ['', 'a']],
  [blankless.omittable(), [undefined, '', 'a']],
  [V.optionalKey(blankless), ['', 'a']],
  [V.optionalKey(V.unknown), [undefined, 1]],
  [V.fallback(V.number, undefined), [undefined, 'a', 1]],
  [V.literal(undefined, 'a'), [undefined, 'a']],
  [V.union(V.numberLike, blankless).omittable(), [undefined, '', '1', 1]],
  [V.array(blankless).omittable(), [undefined, [], ['a', '']]],
  [inner.omittable(), [undefined, {}, { b: '' }, { c: 1, a: 1 }, { c: 1, x: 1 }]],
]

const KEYS = ['constructor', 'toString', '__proto__', '0', ...'abcdefghijklmnop'.split('')]
const ABSENT = Symbol()

const chained = V.validate<Record<string, unknown>>()
const STEPS = [
  (v: Any) => v,
  (v: Any) => V.partialOf(v),
  (v: Any, key: string) =>
    v.andThen(
      chained.has(
        key,
        V.unknown.map(() => undefined),
      ) as Any,
    ),
  (v: Any, key: string) =>
    (v as typeof chained).has(
      key,
      V.unknown.map(() => undefined),
    ),
  (v: Any, key: string) => (v as typeof chained).has(key, V.unknown.toOption()),
  (v: Any, key: string) => (v as typeof chained).has(key, V.unknown.withDefault(O.none)),
  (v: Any, key: string) => (v as typeof chained).has(key, V.present()),
  (v: Any) =>
    (v as typeof chained).has(
      'added',
      V.unknown.whenMissing(() => 1),
    ),
]

const DISGUISES: ((entries: [string, unknown][]) => object)[] = [
  (entries) => Object.fromEntries(entries),
  (entries) => Object.fromEntries(entries.toReversed()),
  (entries) => Object.setPrototypeOf(Object.fromEntries(entries), null) as object,
  (entries) => Object.create(Object.fromEntries(entries)) as object,
  (entries) =>
    entries.reduce(
      (object, [key, value], at) =>
        Object.defineProperty(object, key, { value, enumerable: at > 0 || !KEYS.includes(key) }),
      {},
    ),
]

const cases = fc.shuffledSubarray(KEYS, { minLength: 1 }).chain((keys) =>
  fc.tuple(...keys.map(() => fc.constantFrom(...FIELDS))).chain((fields) => {
    const values = fields.map(([decoder, accepted]) =>
      fc.oneof(
        {
          arbitrary: fc.constantFrom(...accepted, ...(decoder.isValid(undefined) ? [ABSENT] : [])),
          weight: 40,
        },
        fc.constantFrom<unknown[]>(ABSENT, undefined, true),
      ),
    )
    const input = fc
      .tuple(
        fc.tuple(...values),
        fc.constantFrom(0, 0, 1, 9),
        fc.constantFrom(1, undefined),
        fc.constantFrom(...DISGUISES),
      )
      .map(([drawn, unknown, filler, disguise]) =>
        disguise([
          ...keys.flatMap((key, at): [string, unknown][] => (drawn[at] === ABSENT ? [] : [[key, drawn[at]]])),
          ...Array.from({ length: unknown }, (_, at): [string, unknown] => [`x${at}`, filler]),
        ]),
      )
    return fc.record({
      shape: fc.constant(Object.fromEntries(keys.map((key, at) => [key, fields[at]?.[0] ?? V.unknown]))),
      key: fc.constantFrom(...keys),
      inputs: fc.array(input, { minLength: 10, maxLength: 10 }),
    })
  }),
)

/** A value as lists, which tell an absent key from one that holds `undefined`, and take `constructor` as any other. */
const spelt = (value: unknown): unknown =>
  typeof value === 'object' && value
    ? Object.getOwnPropertyNames(value)
        .sort()
        .map((key) => [key, spelt(Reflect.get(value, key))])
    : value

test('both engines give the same for wide structs of uneven shape', () => {
  forAll(
    [cases, fc.constantFrom(V.struct, V.strictStruct, V.looseStruct), fc.constantFrom(...STEPS)],
    ({ shape, key, inputs }, struct, step) => {
      const story = (compile: 'always' | 'never') => {
        V.configure({ compile })
        const v = step(struct(shape), key) as Any
        return inputs.map((input) => {
          const result = v.check(input)
          // An object with a `constructor` of its own may be taken for an instance, and copied.
          const isInput =
            !Object.hasOwn(input, 'constructor') && result._tag === 'Right' && result.right === input
          return [spelt(result), isInput, v.isValid(input)]
        })
      }
      expect(story('always')).toEqual(story('never'))
    },
  )
})
