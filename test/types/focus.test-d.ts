import type { Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Option } from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as M from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as T from 'monocle-ts/lib/Traversal.js'
import * as V from 'pvalidator-ts'
import { expectTypeOf, test } from 'vitest'

type Id = string & { readonly brand: 'Id' }
interface Line {
  sku: string
  qty: number
}
interface Draft {
  email: Option<string>
  maxLines: number
  lines: readonly Line[]
}
interface Account {
  readonly id: Id
  readonly owner: Option<Id>
  nick?: string
  role: 'admin' | 'user'
  tags: string[]
  customer: { address: { zip: string | null; city: string } }
  maybe?: { x: number }
}

const draft = V.validate<Draft>()
const account = V.validate<Account>()
const line = V.validate<Line>().has('sku', V.nonEmpty()).has('qty', V.gt(0))

test('the first example infers its output and errors', () => {
  const order = draft
    .has('email', V.email().required())
    .all('lines', line)
    .has2(
      'maxLines',
      'lines',
      V.rule(([max, lines]) => lines.length <= max, 'too many lines'),
    )
  type Order = { email: string; maxLines: number; lines: readonly Line[] }
  expectTypeOf<V.Output<typeof order>>().toEqualTypeOf<Order>()
  expectTypeOf<V.Input<typeof order>>().toEqualTypeOf<Draft>()
  expectTypeOf<V.ErrorOf<typeof order>>().toEqualTypeOf<V.Issue | string>()
  expectTypeOf(order.run({} as Draft)).toEqualTypeOf<Either<readonly (V.Issue | string)[], Order>>()
  expectTypeOf(order).toExtend<V.PValidator<'ReadonlyArray', V.Issue | string, Draft, Order>>()
})

test('a check never widens a field', () => {
  const v = account
    .has('id', V.nonEmpty())
    .has('id', V.email().and(V.minLength(3)).describe({}).into(V.firstError))
    .has('owner', V.email().optional())
    .has('role', V.oneOf(['admin']))
    .has('nick', V.nonBlank().omittable())
    .has('tags', V.nonEmpty().over())
    .has('tags', V.unique())
    .all('tags', V.nonEmpty())
    .andThen(V.validate<{ id: string }>().has('id', V.uuid()))
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<Account>()
})

test('unwrapping keeps what is inside, and the modifiers of the keys', () => {
  const v = account.has('owner', V.nonEmpty().required()).has('nick', V.present())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<{
    readonly id: Id
    readonly owner: Id
    nick: string
    role: 'admin' | 'user'
    tags: string[]
    customer: Account['customer']
    maybe?: { x: number }
  }>()
  const filled = account.has('nick', V.nonBlank().withDefault('anon')).has('owner', V.required())
  expectTypeOf<V.Output<typeof filled>['nick']>().toEqualTypeOf<string>()
  expectTypeOf<V.Output<typeof filled>['owner']>().toEqualTypeOf<Id>()
  const wrapped = account.has('nick', V.nonEmpty().toOption())
  expectTypeOf<V.Output<typeof wrapped>['nick']>().toEqualTypeOf<Option<string>>()
})

test('a transformation never claims to keep a brand', () => {
  const trim = V.validate<string>().map((text) => text.trim())
  const v = account.has('id', trim).has('owner', trim.required())
  expectTypeOf<V.Output<typeof v>['id']>().toEqualTypeOf<string>()
  expectTypeOf<V.Output<typeof v>['owner']>().toEqualTypeOf<string>()
})

test('a key path changes a nested type', () => {
  const v = account.has(['customer', 'address', 'zip'], V.present())
  expectTypeOf<V.Output<typeof v>['customer']>().toEqualTypeOf<{ address: { zip: string; city: string } }>()
})

test('a later step sees the refined type', () => {
  draft.has('email', V.required()).has(
    'email',
    V.rule((email) => (expectTypeOf(email).toEqualTypeOf<string>(), true), ''),
  )
})

test('`all` rebuilds each kind of collection', () => {
  interface Bag {
    list: Option<number>[]
    pair: readonly [Option<number>, Option<number>]
    set: ReadonlySet<Option<number>>
    map: Map<Id, Option<number>>
    record: Record<string, Option<number>>
  }
  const v = V.validate<Bag>()
    .all('list', V.required())
    .all('pair', V.required())
    .all('set', V.required())
    .all('map', V.gt(0).required())
    .all('record', V.required())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<{
    list: number[]
    pair: readonly [number, number]
    set: ReadonlySet<number>
    map: Map<Id, number>
    record: Record<string, number>
  }>()
})

test('a function focus reads the input, gives its type to what follows, and writes nothing', () => {
  const v = draft
    .has('email', V.required())
    .has((d) => d.email, V.required())
    .has((d) => d.lines, V.nonEmpty())
    .has(
      (d) => d.maxLines,
      V.rule((n) => n.toFixed() !== '', 'e'),
    )
    .all(
      (d) => d.lines,
      V.rule((l) => l.qty > 0, 'e'),
    )
    .has2(
      (d) => d.maxLines,
      'email',
      V.rule(([max, email]) => email.length < max, 'e'),
    )
    .hasN(
      ['email', (d) => d.lines, ['lines', 'length']],
      V.rule((parts) => (expectTypeOf(parts).toEqualTypeOf<[string, readonly Line[], number]>(), true), 'e'),
    )
  expectTypeOf<V.Output<typeof v>['email']>().toEqualTypeOf<string>()
})

test('monocle-ts optics keep the type', () => {
  const lines = pipe(L.id<Draft>(), L.prop('lines'))
  const quantities = pipe(lines, L.traverse(RA.Traversable), T.prop('qty'))
  const email = pipe(L.id<Draft>(), L.prop('email'), L.some)
  const v = draft
    .has(lines, V.nonEmpty())
    .all(lines, line)
    .all(quantities, V.gt(0))
    .all(
      quantities,
      V.validate<number>().map((n) => n + 1),
    )
    .has(email, V.email())
    .element(email, V.required())
    .has(M.Lens.fromProp<Draft>()('maxLines'), V.gt(0))
    .all(M.Lens.fromProp<Draft>()('lines').composeTraversal(M.fromTraversable(RA.Traversable)<Line>()), line)
    .at(quantities, 1, V.gt(0).optional())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<Draft>()

  // @ts-expect-error: a monocle-ts lens cannot change a type
  draft.has(pipe(L.id<Draft>(), L.prop('email')), V.required())
  // @ts-expect-error: the lens is for another type
  account.has(lines, V.nonEmpty())
  // @ts-expect-error: the traversal is for another type
  account.all(quantities, V.gt(0))
})

test('type-changing optics change the whole', () => {
  const contact = V.pLens(
    (d: Draft) => d.email,
    (email: string) => (d) => ({ contact: email, lines: d.lines }),
  )
  const v = draft.has(contact, V.required())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<{ contact: string; lines: readonly Line[] }>()
  const skus = V.pTraversal(
    (d: Draft) => d.lines,
    (f: (line: Line) => string) => (d) => d.lines.map(f),
  )
  const w = draft.all(
    skus,
    line.map((l) => l.sku),
  )
  expectTypeOf<V.Output<typeof w>>().toEqualTypeOf<string[]>()
  // @ts-expect-error: the lens takes a string, and is given an Option
  draft.has(contact, V.email().optional())
})

test('the tuple methods give their tuples', () => {
  const v = draft
    .all2(
      'maxLines',
      'lines',
      V.rule(([max, l]) => l.qty <= max, 'e'),
    )
    .allIndexed(
      'lines',
      V.rule(([l, index]) => l.qty > index, 'e'),
    )
    .first('lines', line.required())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<Draft>()
  const numbered = draft.allIndexed(
    'lines',
    V.validate<[Line, number]>().map(([l, index]) => `${index}: ${l.sku}`),
  )
  expectTypeOf<V.Output<typeof numbered>['lines']>().toEqualTypeOf<readonly string[]>()
})

test('a union is refined member by member', () => {
  type Pet = { kind: 'cat'; name: Option<string>; lives: number } | { kind: 'dog'; name: Option<string> }
  const v = V.validate<Pet>().has('name', V.required())
  expectTypeOf<V.Output<typeof v>>().toEqualTypeOf<
    { kind: 'cat'; name: string; lives: number } | { kind: 'dog'; name: string }
  >()
})

test('a tuple and a class are refined', () => {
  const pair = V.validate<[Option<string>, number]>().has(0, V.required())
  expectTypeOf<V.Output<typeof pair>>().toEqualTypeOf<[string, number]>()
  class User {
    constructor(readonly name: Option<string>) {}
    greet() {
      return 'hello'
    }
  }
  const user = V.validate<User>().has('name', V.required())
  expectTypeOf<V.Output<typeof user>>().toEqualTypeOf<{ readonly name: string; greet: () => string }>()
})

test('misuse is an error at the argument', () => {
  draft.has(
    // @ts-expect-error: no such key
    'mail',
    V.email(),
  )
  account.has(
    // @ts-expect-error: no such nested key
    ['customer', 'address', 'zap'],
    V.present(),
  )
  account.has(
    // @ts-expect-error: the path goes through a part that may be absent
    ['maybe', 'x'],
    V.gt(0),
  )
  draft.has(
    'maxLines',
    // @ts-expect-error: a number is no string
    V.email(),
  )
  draft.has(
    'email',
    // @ts-expect-error: an Option is no string
    V.email(),
  )
  draft.has(
    'maxLines',
    // @ts-expect-error: a number has no size
    V.nonEmpty(),
  )
  draft.has(
    'maxLines',
    // @ts-expect-error: a number is no Option
    V.required(),
  )
  draft.all(
    // @ts-expect-error: a number is no collection
    'maxLines',
    V.gt(0),
  )
  draft.all(
    'lines',
    // @ts-expect-error: a line is no number
    V.gt(0),
  )
})
