import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as IOE from 'fp-ts/lib/IOEither.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RTE from 'fp-ts/lib/ReaderTaskEither.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as RR from 'fp-ts/lib/ReadonlyRecord.js'
import * as SRTE from 'fp-ts/lib/StateReaderTaskEither.js'
import * as S from 'fp-ts/lib/string.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as Th from 'fp-ts/lib/These.js'
import * as Tree from 'fp-ts/lib/Tree.js'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import * as V from 'pvalidator-ts'
import { expectTypeOf, test } from 'vitest'

const size = V.rule((text: string) => text !== '', 'empty').map((text) => text.length)
type Errors = readonly string[]

test('each interpreter has its result type', () => {
  expectTypeOf(size.run('')).toEqualTypeOf<E.Either<Errors, number>>()
  expectTypeOf(size.run('', E.MonadThrow)).toEqualTypeOf<E.Either<Errors, number>>()
  expectTypeOf(size.run('', TE.MonadThrow)).toEqualTypeOf<TE.TaskEither<Errors, number>>()
  expectTypeOf(size.run('', IOE.MonadThrow)).toEqualTypeOf<IOE.IOEither<Errors, number>>()
  expectTypeOf(size.run('', RTE.MonadThrow)).toEqualTypeOf<RTE.ReaderTaskEither<unknown, Errors, number>>()
  expectTypeOf(size.run('', O.MonadThrow)).toEqualTypeOf<O.Option<number>>()
  expectTypeOf(size.run('', Th.getMonad(RA.getSemigroup<string>()))).toEqualTypeOf<Th.These<Errors, number>>()
  const stateful: SRTE.StateReaderTaskEither<Date, unknown, Errors, number> = size.run('', {
    URI: SRTE.URI,
    of: SRTE.of,
    throwError: SRTE.throwError,
  })
  expectTypeOf(stateful).toBeFunction()
  expectTypeOf(size.run('', { of: (n) => ({ n }), throwError: (errors) => errors.join() })).toEqualTypeOf<
    { n: number } | string
  >()
  expectTypeOf(size.runNel('')).toEqualTypeOf<E.Either<ReadonlyNonEmptyArray<string>, number>>()
  expectTypeOf(size.runWith('', (errors) => errors.length)).toEqualTypeOf<E.Either<number, number>>()
  expectTypeOf(size.runWith('', (errors) => errors.length, TE.MonadThrow)).toEqualTypeOf<
    TE.TaskEither<number, number>
  >()
  expectTypeOf(size.runK('', RA.head)).toEqualTypeOf<E.Either<O.Option<string>, number>>()
  expectTypeOf(size.runK('', RA.head, TE.MonadThrow)).toEqualTypeOf<TE.TaskEither<O.Option<string>, number>>()
  expectTypeOf(size.run_('')).toEqualTypeOf<O.Option<number>>()
  expectTypeOf(size.run_('', E.MonadThrow)).toEqualTypeOf<E.Either<undefined, number>>()
  expectTypeOf(size.into(V.firstError).run('')).toEqualTypeOf<E.Either<O.Option<string>, number>>()
})

test('interpreters keep their types when detached', () => {
  type Checked = E.Either<ReadonlyNonEmptyArray<V.Failure<string>>, number>
  expectTypeOf(pipe('', size.check)).toEqualTypeOf<Checked>()
  expectTypeOf(pipe('', size.run)).toEqualTypeOf<E.Either<Errors, number>>()
  expectTypeOf([''].map(size.check)).toEqualTypeOf<Checked[]>()
})

test('a validator is a Standard Schema', () => {
  expectTypeOf(size).toExtend<StandardSchemaV1<string, number>>()
  expectTypeOf<StandardSchemaV1.InferInput<typeof size>>().toEqualTypeOf<string>()
  expectTypeOf<StandardSchemaV1.InferOutput<typeof size>>().toEqualTypeOf<number>()
})

test('the constructors infer their errors and containers', () => {
  expectTypeOf(V.validator((n: number) => (n > 0 ? [] : ['no']))).toEqualTypeOf<
    V.Check<'ReadonlyArray', string, number>
  >()
  expectTypeOf(V.validator((n: number) => (n > 0 ? O.none : O.some('no')), V.firstError)).toEqualTypeOf<
    V.Check<'Option', string, number>
  >()
  expectTypeOf(V.make((n: number) => (n > 0 ? O.none : O.some(1)), String, V.firstError)).toEqualTypeOf<
    V.PValidator<'Option', number, number, string>
  >()
  expectTypeOf<V.ErrorOf<ReturnType<typeof V.validate>>>().toBeNever()
  const worded = V.gt(0, (n) => ({ got: n }))
  expectTypeOf<V.ErrorOf<typeof worded>>().toEqualTypeOf<{ got: number }>()
  const inside = V.validate<{ n: O.Option<number> }>().has('n', V.required('missing'))
  expectTypeOf<V.ErrorOf<typeof inside>>().toEqualTypeOf<string>()
})

test('a validator can be given a wider type, and no other', () => {
  const wider: V.PValidator<'ReadonlyArray', string | V.Issue, string, number | null> = size
  const check: V.Validator<'ReadonlyArray', V.Issue, string> = V.nonEmpty()
  // @ts-expect-error: its errors are issues
  const wrongError: V.Validator<'ReadonlyArray', string, number> = V.gt(0)
  // @ts-expect-error: its output is a number
  const wrongOutput: V.PValidator<'ReadonlyArray', string, string, string> = size
  expectTypeOf([wider, check, wrongError, wrongOutput]).toBeArray()
})

test('combining widens the errors, and pairs or chains the outputs', () => {
  expectTypeOf(size.product(V.nonEmpty())).toEqualTypeOf<
    V.PValidator<'ReadonlyArray', string | V.Issue, string, [number, string]>
  >()
  expectTypeOf(size.map2(V.nonEmpty(), (n, text) => text.length > n).f('')).toEqualTypeOf<boolean>()
  expectTypeOf(size.andThen(V.gt(0)).f('')).toEqualTypeOf<number>()
  expectTypeOf(size.or(V.gt(0)).f).toEqualTypeOf<(input: E.Either<string, number>) => number>()
  expectTypeOf(size.leftMap((error, input) => error.length + input.length).validate('')).toEqualTypeOf<
    readonly number[]
  >()
  expectTypeOf(size.dimap((date: Date) => date.toISOString(), String).f).toEqualTypeOf<
    (input: Date) => string
  >()
})

test('a size rule narrows to the rule that follows it', () => {
  expectTypeOf(V.minLength(8).and(V.matches(/\d/)).f).toEqualTypeOf<(input: string) => string>()
  expectTypeOf(V.minLength(8).andThen(V.email()).f).toEqualTypeOf<(input: string) => string>()
  expectTypeOf(V.string.andThen(V.nonEmpty()).f).toEqualTypeOf<(input: unknown) => string>()
})

test('absence and traversal wrap both sides', () => {
  expectTypeOf(size.optional().f).toEqualTypeOf<(input: O.Option<string>) => O.Option<number>>()
  expectTypeOf(size.nullable().f).toEqualTypeOf<(input: string | null) => number | null>()
  expectTypeOf(size.omittable().f).toEqualTypeOf<(input: string | undefined) => number | undefined>()
  expectTypeOf(size.present().f).toEqualTypeOf<(input: string | null | undefined) => number>()
  expectTypeOf(size.withDefault(0).f).toEqualTypeOf<(input: string | null | undefined) => number>()
  expectTypeOf(size.toOption().f).toEqualTypeOf<(input: string | null | undefined) => O.Option<number>>()
  expectTypeOf(size.over().f).toEqualTypeOf<(input: readonly string[]) => readonly number[]>()
  expectTypeOf(size.over(Tree.Traversable).f).toEqualTypeOf<(input: Tree.Tree<string>) => Tree.Tree<number>>()
  expectTypeOf(size.over(RR.getTraversable(S.Ord)).f({})).toEqualTypeOf<Readonly<Record<string, number>>>()
  expectTypeOf(size.over(E.Traversable).f(E.right(''))).toEqualTypeOf<E.Either<unknown, number>>()
})

test('generic code can build validators', () => {
  const named = <T extends { name: string }>() => V.validate<T>().has('name', V.nonEmpty())
  expectTypeOf(named<{ name: string; age: number }>().f).returns.toEqualTypeOf<{
    name: string
    age: number
  }>()
  const list = <E, A, B>(element: V.PValidator<'ReadonlyArray', E, A, B>) => element.over().describe({})
  expectTypeOf(list(size).f([])).toEqualTypeOf<readonly number[]>()
  expectTypeOf(list(V.struct({ a: V.string })).f([])).toEqualTypeOf<readonly { a: string }[]>()
  expectTypeOf(list(V.gt(0)).validate([])).toEqualTypeOf<readonly V.Issue[]>()
  const twice = <E, A>(v: V.Validator<'ReadonlyArray', E, A>): V.Validator<'ReadonlyArray', E, A> =>
    v.and(v).map((a) => a)
  const parse = <B>(v: V.Decoder<B>, text: string): B => V.jsonFromString.andThen(v).runOrThrow(text)
  const outcome = <E, A, B>(v: V.PValidator<'ReadonlyArray', E, A, B>, a: A): E.Either<V.Failures<E>, B> =>
    v.check(a)
  expectTypeOf(parse(V.array(V.integer), '')).toEqualTypeOf<number[]>()
  expectTypeOf(outcome(twice(V.email()), '')).toEqualTypeOf<E.Either<V.Failures<V.Issue>, string>>()
})
