// Foci on types that are not fully known: a type parameter, or `any`.
import type { Option } from 'fp-ts/lib/Option.js'
import type { Lens } from 'monocle-ts/lib/Lens.js'
import type { Traversal } from 'monocle-ts/lib/Traversal.js'
import * as V from 'pvalidator-ts'
import { expectTypeOf, test } from 'vitest'
import { outputOf } from './exact.js'

type Check<X> = V.Check<'ReadonlyArray', string, X>
declare const even: Check<number>

test('a generic function checks a generic part, through any focus', () => {
  interface Box<X> {
    one: { x: X }
    many: X[]
    maybe: Option<X>
  }
  const box = <X>(check: Check<X>, lens: Lens<Box<X>, X>) =>
    V.validate<Box<X>>()
      .has(['one', 'x'], check)
      .all('many', check)
      .has(['many', V.each], check)
      .has(lens, check)
      .first('many', check.required())
  outputOf(box(even, {} as Lens<Box<number>, number>)).is<Box<number>>()
})

test('a generic function checks a known part of a generic whole', () => {
  const user = <S extends { name: string }>(email: Lens<S, string>, tags: Traversal<S, string>) =>
    V.validate<S>()
      .has(['name'], V.nonBlank())
      .has(
        (input) => input.name,
        V.rule((name) => name.length > 0),
      )
      .has(email, V.email())
      .all(tags, V.nonBlank())
  interface Ann {
    name: 'Ann'
  }
  outputOf(user({} as Lens<Ann, string>, {} as Traversal<Ann, string>)).is<Ann>()
})

test('`map` after a size rule takes a generic part', () => {
  const named = <X extends string>() => V.validate<{ name: X }>().has('name', V.nonEmpty().map(String))
  outputOf(named<'a'>()).is<{ name: string }>()
})

test('`any` stays `any`', () => {
  const v = V.validate<ReturnType<typeof JSON.parse>>().has('a', V.intFromString).has(['b', 'c'], V.email())
  expectTypeOf<V.Output<typeof v>>().toBeAny()
})

test('a variable that holds an open rule takes the same rule after any method', () => {
  let size = V.minLength(1).and(V.maxLength(9))
  size = size.describe({})
  let unwrap = V.required()
  unwrap = unwrap.describe({})
  outputOf(size).is<V.Sized>()
  outputOf(unwrap).is<unknown>()
})

test('generic helpers over structs, size rules, keys and tags compile', () => {
  type Check<T> = V.Check<'ReadonlyArray', V.Issue, T>
  const object = <B>(fields: { [K in keyof B]: V.Decoder<B[K]> }) => V.struct(fields) as V.Decoder<B>
  const boxed = <X extends V.Decoder<unknown, unknown>>(v: X): V.Decoder<unknown, V.Issue | V.ErrorOf<X>> =>
    V.struct({ data: v })
  const filled = <T extends V.Sized>(): Check<T> => V.minLength<T>(1).and(V.maxLength<T>(3))
  const any = <T extends object>(keys: (keyof T)[]): Check<T> => V.validate<T>().and(V.atLeastOne(keys))
  const tagOf = <B extends object>(ok: V.Decoder<B>) => V.tagged('k', { ok }).map(({ k }) => k)
  expectTypeOf(object({ a: V.string }).runOrThrow).returns.toEqualTypeOf<{ a: string }>()
  expectTypeOf([boxed, filled, any, tagOf]).items.toBeFunction()
})

test('a literal of fewer values fits where one of more does', () => {
  expectTypeOf(V.literal('a')).toExtend<ReturnType<typeof V.literal<['a', 'b']>>>()
})
