// An error that is passed on may be `undefined`, and then the rule gives its own issue.
import type * as O from 'fp-ts/lib/Option.js'
import * as N from 'fp-ts/lib/number.js'
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { refined } from 'pvalidator-ts/refined'
import { expectTypeOf, test } from 'vitest'

declare const maybe: string | undefined
declare const errorOf: <T>(validator: T) => V.ErrorOf<T>

test('an error that may be undefined leaves Issue in the type', () => {
  const number = V.validate<{ n: number }>()
  expectTypeOf(errorOf(V.rule((n: number) => n > 0, maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.email(maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.minLength(3, maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.gt(0, maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.gt(0, maybe, N.Ord))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.attempt((text: string) => BigInt(text), maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.validate<number>().present(maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(V.validate<{ n: O.Option<1> }>().has('n', V.required(maybe)))).toEqualTypeOf<
    string | V.Issue
  >()
  expectTypeOf(errorOf(withAsync(number).has('n', (n) => n > 0, maybe))).toEqualTypeOf<string | V.Issue>()
  expectTypeOf(errorOf(refined(V.positive()).named('Size', maybe))).toEqualTypeOf<string | V.Issue>()
})

test('an error that is given, or plainly left out, is the only one', () => {
  expectTypeOf(errorOf(V.email('bad'))).toEqualTypeOf<string>()
  expectTypeOf(errorOf(V.email(undefined))).toEqualTypeOf<V.Issue>()
  expectTypeOf(errorOf(V.gt(0, undefined, N.Ord))).toEqualTypeOf<V.Issue>()
})

test('a rule of the user’s can take its error as the built-in ones do', () => {
  const zip = <E = V.Issue>(
    ...error: V.OptionalError<string, E>
  ): V.Check<'ReadonlyArray', V.OrIssue<E>, string> => V.matches(/^\d{5}$/, ...error)
  expectTypeOf(errorOf(zip())).toEqualTypeOf<V.Issue>()
  expectTypeOf(errorOf(zip((text) => text.length))).toEqualTypeOf<number>()
  expectTypeOf(errorOf(zip(maybe))).toEqualTypeOf<string | V.Issue>()
})
