import { pipe } from 'fp-ts/lib/function.js'
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as M from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Op from 'monocle-ts/lib/Optional.js'
import * as T from 'monocle-ts/lib/Traversal.js'
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { optic } from 'pvalidator-ts/optics'
import { expectTypeOf, test } from 'vitest'
import { outputOf, sees } from './exact.js'

type Id = string & { readonly brand: 'Id' }
interface Line {
  readonly sku: Id
  qty: number
  discount: O.Option<number>
  note?: string
}
interface Card {
  kind: 'card'
  cvc: string | null
}
interface Cash {
  kind: 'cash'
  change: number
}
interface Order {
  readonly currency: string
  lines: readonly Line[]
  shipping: O.Option<{ zip: string | null; readonly city: string }>
  payment: Card | Cash
  gift?: { message: O.Option<string> }
}

const order = V.validate<Order>()
const toLength = V.validate<string>().map((text) => text.length)
const part = <X>() => V.validate<{ x: X }>()
const linesLens = pipe(L.id<Order>(), L.prop('lines'))
const eachLine = pipe(linesLens, L.traverse(RA.Traversable))

test('a path changes the type at its end, and nothing else', () => {
  const v = order
    .has(['lines', V.each, 'discount'], V.lteq(100).required())
    .has(['shipping', V.some, 'zip'], V.present())
    .has(['payment', V.variant('kind', 'card'), 'cvc'], V.present())
    .has(['gift', V.defined, 'message'], V.required())
  outputOf(v).is<{
    readonly currency: string
    lines: readonly { readonly sku: Id; qty: number; discount: number; note?: string }[]
    shipping: O.Option<{ zip: string; readonly city: string }>
    payment: { kind: 'card'; cvc: string } | Cash
    gift?: { message: string }
  }>()
})

test('a check changes no type, whatever the steps', () => {
  const v = order
    .has(['lines', V.each, 'sku'], V.nonEmpty())
    .has(['lines', V.each, V.where((line: Line) => line.qty > 1), 'discount', V.some], V.gt(0))
    .has(['payment', V.variant('kind', 'cash'), 'change'], V.gteq(0))
    .has(['lines', V.each, 'note', V.defined], V.nonBlank())
    .has(V.collected(['lines', V.each, 'sku']), V.unique())
  expectTypeOf(v).toEqualTypeOf<V.Check<'ReadonlyArray', V.Issue, Order>>()
})

test('a rule takes its type from the path', () => {
  order
    .has(
      ['lines', V.each, 'discount', V.some],
      V.rule((n) => sees(n).is<number>()),
    )
    .has(
      ['payment', V.variant('kind', 'card')],
      V.rule((card) => sees(card).is<Card>()),
    )
    .has(
      ['payment', V.variant('kind', 'card', 'cash')],
      V.rule((any) => sees(any).is<Card | Cash>()),
    )
    .has(
      V.collected(['lines', V.each, 'sku']),
      V.rule((skus) => sees(skus).is<Id[]>()),
    )
    .has(
      ['lines', V.collected([V.each, 'qty']), 'length'],
      V.rule((n) => sees(n).is<number>()),
    )
    .has(
      ['currency', 'length'],
      V.rule((n) => sees(n).is<number>()),
    )
})

test('a path may begin with a step, be one step, or be spread from others', () => {
  outputOf(V.validate<O.Option<Id>[]>().has(V.each, V.required())).is<Id[]>()
  outputOf(V.validate<O.Option<string>[]>().has([V.each, V.some], toLength)).is<O.Option<number>[]>()
  outputOf(V.validate<string | null>().has(V.defined, toLength)).is<number | null>()
  const lines = ['lines', V.each] as const
  const v = order.has([...lines, 'discount'], V.required()).has([...lines, 'note'], V.present())
  sees(v.f({} as Order).lines).is<
    readonly { readonly sku: Id; qty: number; discount: number; note: string }[]
  >()
})

test('`each` rebuilds every kind of collection as what it was', () => {
  const at = ['x', V.each] as const
  outputOf(part<string[]>().has(at, toLength)).is<{ x: number[] }>()
  outputOf(part<readonly [string, string?]>().has(['x', V.each, V.defined], toLength)).is<{
    x: readonly [number, number?]
  }>()
  outputOf(part<[string, ...string[]]>().has(at, toLength)).is<{ x: [number, ...number[]] }>()
  outputOf(part<NonEmptyArray<string>>().has(at, toLength)).is<{ x: NonEmptyArray<number> }>()
  outputOf(part<ReadonlyNonEmptyArray<string>>().has(at, toLength)).is<{ x: ReadonlyNonEmptyArray<number> }>()
  outputOf(part<Set<string>>().has(at, toLength)).is<{ x: Set<number> }>()
  outputOf(part<ReadonlySet<string>>().has(at, toLength)).is<{ x: ReadonlySet<number> }>()
  outputOf(part<Map<Id, string>>().has(at, toLength)).is<{ x: Map<Id, number> }>()
  outputOf(part<ReadonlyMap<Id, string>>().has(at, toLength)).is<{ x: ReadonlyMap<Id, number> }>()
  outputOf(part<Record<string, string>>().has(at, toLength)).is<{ x: Record<string, number> }>()
  outputOf(part<Record<number, string>>().has(at, toLength)).is<{ x: Record<number, number> }>()
  outputOf(part<Readonly<Record<Id, string>>>().has(at, toLength)).is<{ x: Readonly<Record<Id, number>> }>()
  outputOf(part<{ readonly en: string; fr?: string }>().has(at, toLength)).is<{
    x: { readonly en: number; fr?: number }
  }>()
  outputOf(part<{ en: string; [other: string]: string }>().has(at, toLength)).is<{
    x: { en: number; [other: string]: number }
  }>()
  outputOf(part<string[] | Set<string>>().has(at, toLength)).is<{ x: number[] | Set<number> }>()
})

test('elements of different types are each refined on their own', () => {
  outputOf(part<[O.Option<Id>, O.Option<number>]>().all('x', V.required())).is<{ x: [Id, number] }>()
  outputOf(part<{ a: Id | null; b: number | null }>().all('x', V.present())).is<{ x: { a: Id; b: number } }>()
})

test('`required` unwraps options of different types', () => {
  const v = part<{ a: O.Option<Card>; b: O.Option<Line> }>().all('x', V.required())
  outputOf(v).is<{ x: { a: Card; b: Line } }>()
  // @ts-expect-error: one of them is no Option
  part<{ a: O.Option<Card>; b: Line }>().all('x', V.required())
})

test('`all` is `has` with `each`, on every collection that the path leads to', () => {
  const v = part<{ tags: string[] }[]>()
  outputOf(v.all(['x', V.each, 'tags'], toLength)).is<{ x: { tags: number[] }[] }>()
  outputOf(V.validate<string[][]>().all(V.each, toLength)).is<number[][]>()
  outputOf(
    v.allIndexed(
      ['x', V.each, 'tags'],
      V.validate<[string, number]>().map(([, at]) => at),
    ),
  ).is<{ x: { tags: number[] }[] }>()
  v.first(
    ['x', V.each, 'tags'],
    V.rule((tag) => sees(tag).is<O.Option<string>>()),
  )
  v.at(
    V.collected(['x', V.each]),
    1,
    V.rule((row) => sees(row).is<O.Option<{ tags: string[] }>>()),
  )
  order.element(
    ['shipping', V.some, 'city'],
    V.rule((city) => sees(city).is<O.Option<string>>()),
  )
})

test('`defined` leaves `null`, `undefined` and an optional key as they were', () => {
  interface Blanks {
    a?: string
    b?: string | undefined
    c: string | null | undefined
  }
  const v = V.validate<Blanks>()
    .has(['a', V.defined], toLength)
    .has(['b', V.defined], toLength)
    .has(['c', V.defined], toLength)
  outputOf(v).is<{ a?: number; b?: number | undefined; c: number | null | undefined }>()
})

test('`variant` takes numbers, booleans and enums, and splits a member that has several tags', () => {
  type Reply = { ok: true; body: string } | { ok: false; code: number } | { pending: 1 }
  outputOf(V.validate<Reply>().has([V.variant('ok', true), 'body'], toLength)).is<
    { ok: true; body: number } | { ok: false; code: number } | { pending: 1 }
  >()
  interface Task {
    readonly state: 1 | 2 | 3
    end: Date | null
  }
  outputOf(V.validate<Task>().has([V.variant('state', 3), 'end'], V.present())).is<
    { readonly state: 3; end: Date } | { readonly state: 1 | 2; end: Date | null }
  >()
  enum Kind {
    A = 'a',
    B = 'b',
  }
  type Tagged = { kind: Kind.A; a: string } | { kind: Kind.B }
  outputOf(V.validate<Tagged>().has([V.variant('kind', Kind.A), 'a'], toLength)).is<
    { kind: Kind.A; a: number } | { kind: Kind.B }
  >()
})

test('where the tag is any string, a changed part has both types', () => {
  const v = V.validate<{ kind: string; wait: string }>().has([V.variant('kind', 'job'), 'wait'], toLength)
  outputOf(v).is<{ kind: string; wait: string | number }>()
})

test('a key of a record is promised only if it was sure to be there', () => {
  const texts = V.validate<Record<string, string>>()
  outputOf(texts.has(['en', V.defined], toLength)).is<{ [key: string]: string | number }>()
  outputOf(texts.has(navigator.language, toLength)).is<{ [key: string]: string | number }>()
  sees(texts.has('en', toLength).f({}).en).is<number>()
})

test('a tag that is known only at run time may be any of its type', () => {
  type Pet = { kind: 'cat'; name: string } | { kind: 'dog'; name: string }
  const kind = 'cat' as Pet['kind']
  outputOf(V.validate<Pet>().has([V.variant('kind', kind), 'name'], toLength)).is<
    { kind: 'cat'; name: string | number } | { kind: 'dog'; name: string | number }
  >()
})

test('behind a `where`, a changed part has both types, unless a type guard decides', () => {
  const large = V.where((line: { qty: number }) => line.qty > 9)
  const v = order.has(['lines', V.each, large, 'discount'], V.required())
  sees(v.f({} as Order).lines).is<
    readonly { readonly sku: Id; qty: number; discount: number | O.Option<number>; note?: string }[]
  >()
  const text = V.where((value: unknown) => typeof value === 'string')
  outputOf(part<(string | boolean)[]>().has(['x', V.each, text], toLength)).is<{ x: (number | boolean)[] }>()
  const card = V.where((payment: Card | Cash): payment is Card => payment.kind === 'card')
  outputOf(part<Card | Cash>().has(['x', card, 'cvc'], V.present())).is<{
    x: { kind: 'card'; cvc: string } | Cash
  }>()
  outputOf(part<O.Option<string>>().has(['x', V.where(O.isSome), 'value'], toLength)).is<{
    x: O.None | { readonly _tag: 'Some'; readonly value: number }
  }>()
})

test('an optic is a step', () => {
  const sku = pipe(L.id<Line>(), L.prop('sku'))
  const qty = pipe(L.id<Line>(), L.prop('qty'))
  const double = V.validate<number>().map((n) => 2 * n)
  outputOf(
    order
      .has(['lines', V.each, sku], V.nonEmpty())
      .has([eachLine, 'qty'], double)
      .has(['lines', V.each, qty], double),
  ).is<Order>()
  order.has(
    eachLine,
    V.rule((line) => sees(line).is<Line>()),
  )
  const name = V.pLens(
    (text: string) => text,
    (size: number) => () => ({ size }),
  )
  outputOf(part<string[]>().has(['x', V.each, name], toLength)).is<{ x: { size: number }[] }>()
  const words = V.pTraversal(
    (text: string) => text.split(' '),
    (f: (word: string) => number) => (text) => text.split(' ').map(f),
  )
  outputOf(part<O.Option<string>>().has(['x', V.some, words], toLength)).is<{ x: O.Option<number[]> }>()
})

test('what only reads drops the output', () => {
  const currency = new M.Getter((o: Order) => o.currency)
  const skus = M.fromFoldable(RA.Foldable)<Line>().composeLens(M.Lens.fromProp<Line>()('sku'))
  const v = order
    .has(currency, toLength)
    .has(['lines', skus], toLength)
    .all(V.collected(['lines', V.each, 'sku']), toLength)
    .all(M.Lens.fromProp<Order>()('lines').composeFold(skus), toLength)
  expectTypeOf(v).toEqualTypeOf<V.Check<'ReadonlyArray', never, Order>>()
})

test('a rule across levels gets one part from each path', () => {
  const large = V.where((line: Line) => line.qty > 9)
  order
    .has2(
      'currency',
      ['lines', V.each, 'qty'],
      V.rule((pair) => sees(pair).is<[string, number]>()),
    )
    .has2(
      ['lines', V.each, 'sku'],
      ['lines', V.each, large, 'discount', V.some],
      V.rule((pair) => sees(pair).is<[Id, number]>()),
    )
    .has2(
      ['shipping', V.some, 'city'],
      (input) => input.currency,
      V.rule((pair) => sees(pair).is<[string, string]>()),
    )
    .has2(
      V.collected(['lines', V.each, 'qty']),
      'currency',
      V.rule((pair) => sees(pair).is<[number[], string]>()),
    )
    .has2(
      [eachLine, 'sku'],
      [eachLine, 'qty'],
      V.rule((pair) => sees(pair).is<[Id, number]>()),
    )
    .all2(
      ['lines', V.each, 'qty'],
      'lines',
      V.rule((pair) => sees(pair).is<[number, Line]>()),
    )
    .hasN(
      ['currency', ['lines', V.each, large, 'sku'], ['lines', V.each, 'qty']],
      V.rule((parts) => sees(parts).is<[string, Id, number]>()),
    )
})

test('`optic` gives the optic of monocle-ts that the path calls for', () => {
  const lines = optic<Order>()(['lines'])
  const zip = optic<Order>()(['shipping', V.some, 'zip'])
  const quantities = optic<Order>()(['lines', V.each, 'qty'])
  expectTypeOf(lines).toExtend<L.Lens<Order, readonly Line[]>>()
  expectTypeOf(zip).toExtend<Op.Optional<Order, string | null>>()
  expectTypeOf(quantities).toExtend<T.Traversal<Order, number>>()
  sees(pipe(zip, Op.fromNullable)).is<Op.Optional<Order, string>>()
  sees(pipe(lines, L.composeTraversal(optic<readonly Line[]>()(V.each)))).is<T.Traversal<Order, Line>>()
})

test('as a focus it is its path: it changes types, and fits any type with those parts', () => {
  const line = optic<Order>()(['lines', V.each])
  const discounts = optic<Order>()([line, 'discount'])
  const other = V.validate<{ lines: { discount: O.Option<1>; note?: Id }[] }>()
  outputOf(other.has(discounts, V.required()).has([line, 'note'], V.present())).is<{
    lines: { discount: 1; note: Id }[]
  }>()
  outputOf(other.all(discounts, V.required())).is<{ lines: { discount: 1; note?: Id }[] }>()
  order.all(
    optic<Order>()(['lines']),
    V.rule((one) => sees(one).is<Line>()),
  )
  order.has2(
    [line, 'sku'],
    ['lines', V.each, 'qty'],
    V.rule((pair) => sees(pair).is<[Id, number]>()),
  )
})

test('`withAsync` takes the same foci', () => {
  withAsync(order.has(['lines', V.each, 'discount'], V.required()))
    .has(['lines', V.each, 'discount'], (n) => sees(n).is<number>())
    .has(V.collected(['lines', V.each, 'sku']), (skus) => sees(skus).is<Id[]>())
    .has(optic<Order>()(['shipping', V.some, 'city']), (city) => sees(city).is<string>())
    .has2(['lines', V.each, 'sku'], ['lines', V.each, 'qty'], (pair) => sees(pair).is<[Id, number]>())
    .hasN(['currency', ['gift', V.defined, 'message', V.some]], (pair) => sees(pair).is<[string, string]>())
    .all(V.collected(['lines', V.each, 'qty']), (n) => sees(n).is<number>())
})

test('a default after a check does not widen the field', () => {
  const v = V.validate<{ a?: string; b?: string[]; c?: 1 | 2; d?: string[]; e?: string | null }>()
    .has(
      'a',
      V.nonEmpty().whenMissing(() => 'x'),
    )
    .has(
      'b',
      V.maxLength(3).whenMissing(() => []),
    )
    .has(
      'c',
      V.gt(0).whenMissing(() => 1),
    )
    .has('d', V.maxLength(3).withDefault([]))
    .has(
      'e',
      V.nonEmpty()
        .nullable()
        .whenMissing(() => null),
    )
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<{
    a: string
    b: string[]
    c: 1 | 2
    d: string[]
    e: string | null
  }>()
})

test('some does not take another library’s Option to be there', () => {
  type Foreign =
    { readonly _tag: 'None'; pipe(): void } | { readonly _tag: 'Some'; readonly value: string; pipe(): void }
  const v = V.validate<{ x: Foreign }>().has(['x', V.some], V.trim)
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<{ x: O.Option<string> }>()
})

test('each goes into any, as a key does', () => {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the user's type
  type Loose = { meta: Record<string, any>; list: any }
  const v = V.validate<Loose>().has(['meta', 'tags', V.each], V.nonEmpty()).all('list', V.nonEmpty())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<Loose>()
})
