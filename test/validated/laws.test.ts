// Strings under concatenation do not commute, so each law holds the order too.
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as RNEA from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as S from 'fp-ts/lib/string.js'
import * as Va from 'pvalidator-ts/validated'
import { describe, expect, test } from 'vitest'

type Result = E.Either<string, string>

const result: fc.Arbitrary<Result> = fc.oneof(fc.string().map(E.left), fc.string().map(E.right))
const results = fc.array(result, { maxLength: 12 })

const mapN = Va.mapN(S.Semigroup)
const traverse = Va.traverse(S.Semigroup)
const sum = Va.sum(S.Semigroup, S.Semigroup)
const append = Va.append(S.Semigroup, S.Semigroup)
const findSuccess = (x: Result, y: Result) => Va.findSuccess(S.Semigroup)(x, () => y)
const map2 = (x: Result, y: Result) => mapN([x, y], (first, second) => first + second)

/** Both sides are equal for any three results. */
const law = (sides: (x: Result, y: Result, z: Result) => [unknown, unknown]) =>
  fc.assert(
    fc.property(result, result, result, (x, y, z) => {
      const [left, right] = sides(x, y, z)
      expect(left).toEqual(right)
    }),
  )

describe.each([
  { name: 'sum', op: sum, unit: E.right('') },
  { name: 'append', op: append, unit: E.left('') },
  { name: 'findSuccess', op: findSuccess, unit: E.left('') },
  { name: 'mapN', op: map2, unit: E.right('') },
])('$name', ({ op, unit }) => {
  test('is associative', () => law((x, y, z) => [op(op(x, y), z), op(x, op(y, z))]))
  test('has a unit on the left', () => law((x) => [op(unit, x), x]))
  test('has a unit on the right', () => law((x) => [op(x, unit), x]))
})

test('append is sum with the sides swapped', () =>
  law((x, y) => [append(x, y), E.swap(sum(E.swap(x), E.swap(y)))]))

test('findSuccess is the alt of fp-ts', () =>
  law((x, y) => [findSuccess(x, y), E.getAltValidation(S.Semigroup).alt(x, () => y)]))

test('mapN of one result is map', () => law((x) => [mapN([x], S.size), E.map(S.size)(x)]))

test('mapN of three is mapN of two, twice', () =>
  law((x, y, z) => [mapN([x, y, z], (...all) => all.join('')), map2(x, map2(y, z))]))

test('traverse with valid changes nothing', () => {
  fc.assert(
    fc.property(fc.array(fc.string()), (items) => {
      expect(traverse((item: string) => Va.valid(item))(items)).toEqual(E.right(items))
    }),
  )
})

test('traverse is that of fp-ts, under its validation applicative', () => {
  fc.assert(
    fc.property(results, (all) => {
      expect(traverse((x: Result) => x)(all)).toEqual(
        RA.sequence(E.getApplicativeValidation(S.Semigroup))(all),
      )
    }),
  )
})

test('leaving the semigroup out is passing that of arrays', () => {
  fc.assert(
    fc.property(results, (all) => {
      const toNel = Va.toNel<string, string>
      expect(Va.traverse()(toNel)(all)).toEqual(Va.traverse(RNEA.getSemigroup<string>())(toNel)(all))
    }),
  )
})

test('loopFailure is loopSuccess with the sides swapped', () => {
  const step = (text: string, next: (text: string) => Result, end: Result) =>
    text.length > 8 ? E.left(text) : E.right(text.endsWith('xxx') ? end : next(`${text}x`))
  law((x, y) => {
    const end: Result = E.left(E.toUnion(y))
    return [
      Va.loopSuccess(x, (text) => step(text, E.right, end), S.size),
      Va.loopFailure(E.swap(x), S.size, (text) => step(text, E.left, E.swap(end))),
    ]
  })
})
