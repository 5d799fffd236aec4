import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as S from 'fp-ts/lib/string.js'
import * as V from 'pvalidator-ts'
import * as Va from 'pvalidator-ts/validated'
import { expectTypeOf, test } from 'vitest'

declare const name: Va.ValidatedNel<'no name', string>, age: Va.ValidatedNel<'no age', number>
declare const count: E.Either<string, number>, label: E.Either<string, string>

test('mapN types each argument, and widens the errors to their union', () => {
  expectTypeOf(Va.mapN()([name, age], (name, age) => ({ name, age }))).toEqualTypeOf<
    Va.ValidatedNel<'no name' | 'no age', { name: string; age: number }>
  >()
  expectTypeOf(Va.mapN()([name, Va.valid(1)], (text) => text)).toEqualTypeOf<
    Va.ValidatedNel<'no name', string>
  >()
  expectTypeOf(Va.mapN()([name, V.gt(0).run(1)], (text) => text)).toEqualTypeOf<
    E.Either<readonly ('no name' | V.Issue)[], string>
  >()
})

test('mapN takes any number of results', () => {
  const ten = [count, count, count, count, count, count, count, count, count, count] as const
  Va.mapN(S.Semigroup)([...ten, ...ten, ...ten, label], (...values) => {
    expectTypeOf(values[29]).toEqualTypeOf<number>()
    expectTypeOf(values[30]).toEqualTypeOf<string>()
  })
  expectTypeOf(Va.mapN(S.Semigroup)([], () => 1)).toEqualTypeOf<E.Either<string, number>>()
  expectTypeOf(Va.mapN(S.Semigroup)(Array.of(count), Math.max)).toEqualTypeOf<E.Either<string, number>>()
})

test('mapN refuses what does not fit', () => {
  // @ts-expect-error the second value is a string
  Va.mapN(S.Semigroup)([count, label], (a: number, b: number) => a + b)
  // @ts-expect-error there is no third value
  Va.mapN(S.Semigroup)([count, count], (a: number, b: number, c: number) => a + b + c)
  // @ts-expect-error the semigroup is for strings
  Va.mapN(S.Semigroup)([name], (text) => text)
  // @ts-expect-error these errors are no arrays
  Va.mapN()([count], (value) => value)
})

test('traverse takes its types from the pipe', () => {
  expectTypeOf(pipe([1], Va.traverse()(V.gt(0).runNel))).toEqualTypeOf<
    Va.ValidatedNel<V.Issue, readonly number[]>
  >()
  const halves = pipe(
    new Set([1]),
    Va.traverse()((n) => (n % 2 === 0 ? Va.valid(n / 2) : Va.invalidNel('odd'))),
  )
  expectTypeOf(halves).toEqualTypeOf<Va.ValidatedNel<string, readonly number[]>>()
  const texts = pipe(
    [1],
    Va.traverse(S.Semigroup)((n) => (n > 0 ? Va.valid(n.toFixed()) : Va.invalid('no'))),
  )
  expectTypeOf(texts).toEqualTypeOf<E.Either<string, readonly string[]>>()
})

test('excepting and findSuccess widen', () => {
  const checked = pipe(
    count,
    Va.excepting((n) => (n < 0 ? O.some(false) : O.none)),
  )
  expectTypeOf(checked).toEqualTypeOf<E.Either<string | boolean, number>>()
  expectTypeOf(Va.findSuccess(S.Semigroup)(count, () => label)).toEqualTypeOf<
    E.Either<string, number | string>
  >()
})

test('a loop gives what either of its ends gives', () => {
  const result = Va.loopSuccess(
    count,
    (n) => (n > 9 ? E.left(true) : E.right(Va.valid(n + 1))),
    (error) => error,
  )
  expectTypeOf(result).toEqualTypeOf<boolean | string>()
})
