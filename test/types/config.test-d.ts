import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { expectTypeOf, test } from 'vitest'

const text = C.env('A')
const port = text.as(V.intFromString)
const mode = text.as(V.literal('on', 'off'))

const loaded = <A>(_setting: C.Loadable<A, unknown>) => expectTypeOf<A>()

test('a group has the types of its settings', () => {
  const config = C.all({
    port: port.default(80),
    key: text.secret(),
    retries: port.option(),
    pair: C.all([text, port]),
  })
  expectTypeOf<V.Output<typeof config>>().toEqualTypeOf<{
    port: number
    key: C.Secret
    retries: Option<number>
    pair: [string, number]
  }>()
})

test('errors are those of all the validators', () => {
  const config = C.all({ port, name: text.as(V.rule((name) => name.length > 1, 404 as const)) })
  expectTypeOf(config.load()).toEqualTypeOf<
    Promise<
      Either<ReadonlyNonEmptyArray<V.Failure<C.ConfigIssue<V.Issue | 404>>>, { port: number; name: string }>
    >
  >()
  expectTypeOf<V.ErrorOf<ReturnType<typeof C.env>>>().toBeNever()
})

test('a check keeps the narrower type', () => {
  loaded(mode.as(V.nonEmpty())).toEqualTypeOf<'on' | 'off'>()
  loaded(text.secret().as(V.minLength(8))).toEqualTypeOf<C.Secret>()
})

test('a default widens the type only if it has to', () => {
  loaded(mode.default('on')).toEqualTypeOf<'on' | 'off'>()
  loaded(mode.default('auto')).toEqualTypeOf<'on' | 'off' | 'auto'>()
  loaded(port.default(undefined)).toEqualTypeOf<number | undefined>()
  loaded(text.map((list) => list.split(',')).default([])).toEqualTypeOf<string[]>()
  loaded(C.all({ port, tags: text.map((list) => [list]) }).default({ port: 1, tags: [] })).toEqualTypeOf<{
    port: number
    tags: string[]
  }>()
})

test('flatMap gives the union of its branches', () => {
  loaded(
    mode.flatMap((on) => (on === 'on' ? text.secret() : C.constant(null))),
  ).toEqualTypeOf<C.Secret | null>()
})

test('a secret stays one secret through as, or and default', () => {
  loaded(text.secret().as(V.intFromString).default(1)).toEqualTypeOf<C.Secret<number>>()
  loaded(text.secret().or(text).or(text.secret()).secret()).toEqualTypeOf<C.Secret>()
  loaded(text.or(text.secret())).toEqualTypeOf<C.Secret>()
  loaded(text.secret().default(new C.Secret('dev'))).toEqualTypeOf<C.Secret>()
  loaded(text.secret().option()).toEqualTypeOf<Option<C.Secret>>()
  loaded(text.redacted()).toEqualTypeOf<string>()
})

test('a source gives what its function does, less absence', () => {
  loaded(C.source('vault', () => Promise.resolve<string | undefined>('x'))).toEqualTypeOf<string>()
  loaded(C.document('a.json')).toBeUnknown()
})

test('a setting can be named by its type, and passed through generic code', () => {
  const named: C.ConfigValue<string> = mode
  const orElse = <A>(setting: C.ConfigValue<A>, value: A): C.ConfigValue<A> => setting.default(value)
  const decoded = <A>(name: string, decoder: V.Decoder<A>): C.ConfigValue<A> => C.env(name).as(decoder)
})

test('misuse does not compile', () => {
  // @ts-expect-error A variable is text, not a number.
  text.as(V.gt(0))
  // @ts-expect-error A document has to be decoded first.
  C.document('a.json').as(V.nonEmpty())
  // @ts-expect-error A validator is not a setting.
  C.all({ port: V.intFromString })
  // @ts-expect-error A plain value is not a setting.
  text.or('x')
  // @ts-expect-error Nor is it one in flatMap.
  text.flatMap((value) => value)
  // @ts-expect-error A secret is not its text.
  const leaked: Promise<string> = text.secret().loadOrThrow()
})
