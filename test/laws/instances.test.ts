import fc from 'fast-check'
import { sequenceS } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import { identity } from 'fp-ts/lib/function.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as V from 'pvalidator-ts'
import * as I from 'pvalidator-ts/instances'
import { describe, expect, expectTypeOf, test } from 'vitest'

type Numbers = V.PValidator<'ReadonlyArray', string, number, number>

const functions = fc.func(fc.integer({ min: 0, max: 9 })).map((f) => (n: number) => f(n))

const { validator } = fc.letrec<{ validator: Numbers }>((tie) => ({
  validator: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(functions, fc.string()).map(([f, error]) => V.rule((n: number) => f(n) > 1, error)),
    functions.map((f) => V.fromEither((n: number) => (f(n) > 1 ? E.right(f(n)) : E.left('refused')))),
    fc.tuple(tie('validator'), functions).map(([v, f]) => v.map(f)),
    fc.tuple(tie('validator'), tie('validator')).map(([v, w]) => v.andThen(w)),
    fc.tuple(tie('validator'), tie('validator')).map(([v, w]) => v.and(w.under('k'))),
  ),
}))

// The laws are stated once, with the types of the default container.
describe.each([V.allErrors, V.firstError as unknown as typeof V.allErrors])(
  'with the container $URI',
  (container) => {
    const validators = validator.map((v) => v.into(container))
    interface Parts {
      u: Numbers
      v: Numbers
      w: Numbers
      f: (n: number) => number
      g: (n: number) => number
      n: number
    }
    const parts = fc.record({
      u: validators,
      v: validators,
      w: validators,
      f: functions,
      g: functions,
      n: fc.nat(9),
    })
    type Runs<A> = { check: (input: A) => unknown; run: (input: A) => unknown }

    function law<A = number>(
      name: string,
      sides: (parts: Parts) => [Runs<A>, Runs<A>],
      inputs = (n: number) => [n as A],
    ) {
      test(name, () => {
        fc.assert(
          fc.property(parts, (given) => {
            const [left, right] = sides(given)
            for (const input of inputs(given.n))
              expect([left.check(input), left.run(input)]).toEqual([right.check(input), right.run(input)])
          }),
          { numRuns: 100 },
        )
      })
    }

    const { map, ap } = I.getApplicative(container)
    const of = <B>(b: B) => I.getApplicative(container).of<string, number, B>(b)
    const adding = (v: Numbers) => map(v, (a) => (b: number) => a + 2 * b)
    type Fn = (n: number) => number
    law('functor identity', ({ v }) => [map(v, identity), v])
    law('functor composition', ({ v, f, g }) => [map(map(v, f), g), map(v, (n) => g(f(n)))])
    law('applicative identity', ({ v }) => [ap(of<Fn>(identity), v), v])
    law('applicative homomorphism', ({ f, n }) => [ap(of(f), of(n)), of(f(n))])
    law('applicative interchange', ({ v, n }) => [
      ap(adding(v), of(n)),
      ap(
        of((f: Fn) => f(n)),
        adding(v),
      ),
    ])
    law('applicative composition', ({ u, v, w }) => [
      ap(
        ap(
          map(adding(u), (f) => (g: Fn) => (n: number) => f(g(n))),
          adding(v),
        ),
        w,
      ),
      ap(adding(u), ap(adding(v), w)),
    ])

    const { promap } = I.getProfunctor(container)
    law('profunctor identity', ({ v }) => [promap(v, identity<number>, identity), v])
    law('profunctor composition', ({ v, f, g }) => [
      promap(promap(v, f, g), g, f),
      promap(
        v,
        (n: number) => f(g(n)),
        (n) => f(g(n)),
      ),
    ])

    const { contramap } = I.getContravariant(container)
    law('contravariant identity', ({ v }) => [contramap(v, identity<number>), v])
    law('contravariant composition', ({ v, f, g }) => [
      contramap(contramap(v, f), g),
      contramap(v, (n: number) => f(g(n))),
    ])

    const { compose, id } = I.getCategory(container)
    law('category left identity', ({ v }) => [compose(id<string, number>(), v), v])
    law('category right identity', ({ v }) => [compose(v, id<string, number>()), v])
    law('category associativity', ({ u, v, w }) => [compose(compose(u, v), w), compose(u, compose(v, w))])

    const { choice, left, right } = I.getChoice(container)
    type Sides = E.Either<number, number>
    const sides = (n: number): Sides[] => [E.left(n), E.right(n)]
    law('choice takes Left to the first', ({ u, v }) => [choice(u, v).contramap(E.left<number, number>), u])
    law('choice takes Right to the second', ({ u, v }) => [
      choice(u, v).contramap(E.right<number, number>),
      v,
    ])
    law(
      'composition distributes over choice',
      ({ u, v, w }) => [compose(w, choice(u, v)), choice(compose(w, u), compose(w, v))],
      sides,
    )
    law(
      'left mirrors right',
      ({ v }) => [
        left<string, number, number, number>(v),
        promap(right<string, number, number, number>(v), (e: Sides) => E.swap(e), E.swap),
      ],
      sides,
    )
    law('left acts on Left', ({ v }) => [left(v).contramap(E.left<number, number>), map(v, E.left)])

    const { concat } = I.getSemigroup<'ReadonlyArray', string, number>(container)
    law('semigroup associativity', ({ u, v, w }) => [concat(concat(u, v), w), concat(u, concat(v, w))])
    law('concat is and', ({ u, v }) => [concat(u, v), u.and(v)])

    const { alt } = I.getAlt(container)
    law('alt associativity', ({ u, v, w }) => [
      alt(
        alt(u, () => v),
        () => w,
      ),
      alt(u, () => alt(v, () => w)),
    ])
    law('alt distributivity', ({ u, v, f }) => [
      map(
        alt(u, () => v),
        f,
      ),
      alt(map(u, f), () => map(v, f)),
    ])
  },
)

test('the applicative works with fp-ts’s sequenceS and traverse', () => {
  const applicative = I.getApplicative(V.allErrors)
  const both = sequenceS(applicative)({ n: V.gt(0), text: V.lt(9).map(String) })
  expectTypeOf(both.f).toEqualTypeOf<(input: number) => { n: number; text: string }>()
  expect(both.run(1)).toEqual(E.right({ n: 1, text: '1' }))
  const bounds = RA.traverse(applicative)((bound: number) => V.gt(bound, `not above ${bound}`))(
    RA.makeBy(3000, identity),
  )
  expect(bounds.validate(2998)).toEqual(['not above 2998', 'not above 2999'])
})
