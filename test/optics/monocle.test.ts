import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as RM from 'fp-ts/lib/ReadonlyMap.js'
import * as RNEA from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import * as RR from 'fp-ts/lib/ReadonlyRecord.js'
import * as S from 'fp-ts/lib/string.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Op from 'monocle-ts/lib/Optional.js'
import * as T from 'monocle-ts/lib/Traversal.js'
import * as V from 'pvalidator-ts'
import { expect, test, vi } from 'vitest'
import { deepFreeze, failures } from '../support/results.js'

interface Shop {
  name: string
  boss: O.Option<{ age: number }>
  lines: readonly { qty: number; gift: boolean }[]
  stock: Readonly<Record<string, number>>
}
const shop = V.validate<Shop>()
const root = L.id<Shop>()
const lines = pipe(root, L.prop('lines'), L.traverse(RA.Traversable))
const quantities = pipe(lines, T.prop('qty'))
const input: Shop = deepFreeze({
  name: 'a',
  boss: O.some({ age: 0 }),
  lines: [0, 0, 2, 0].map((qty, at) => ({ qty, gift: at === 1 })),
  stock: { x: 0 },
})
const paths = (v: { check: (input: Shop) => Parameters<typeof failures>[0] }) =>
  failures(v.check(input)).map(([path]) => path)

test('paths are recovered through filters, Options and records', () => {
  const paid = pipe(
    lines,
    T.filter((line) => !line.gift),
    T.prop('qty'),
  )
  expect(paths(shop.all(paid, V.gt(0)))).toEqual([
    ['lines', 0, 'qty'],
    ['lines', 3, 'qty'],
  ])
  expect(paths(shop.has(pipe(root, L.prop('boss'), L.some, Op.prop('age')), V.gt(0)))).toEqual([
    ['boss', 'age'],
  ])
  expect(
    paths(
      shop.has(pipe(root, L.prop('stock'), L.atKey('y')), V.required().and(V.unknown).map(O.some) as never),
    ),
  ).toEqual([['stock', 'y']])
  expect(paths(shop.all(pipe(root, L.prop('stock'), L.traverse(RR.getTraversable(S.Ord))), V.gt(0)))).toEqual(
    [['stock', 'x']],
  )
})

test('a path is recovered through a Map', () => {
  const v = V.gt(0).over(RM.getTraversable(S.Ord))
  expect(
    failures(
      v.check(
        new Map([
          ['b', 0],
          ['a', 1],
        ]),
      ),
    ),
  ).toEqual([[['b'], 'gt']])
})

test('a computed optic, which throws on the marker or swallows it, reports at the enclosing path', () => {
  const name = (set: (name: string) => string) =>
    L.lens<Shop, string>(
      (s) => s.name,
      (n) => (s) => ({ ...s, name: set(n) }),
    )
  for (const optic of [name((n) => n.trim()), name(String)])
    expect(
      failures(V.validate<{ s: Shop }>().has('s', shop.has(optic, V.email())).check({ s: input })),
    ).toEqual([[['s'], 'email']])
})

test('paths are recovered on failure only, and once however many targets fail', () => {
  const modifyF = vi.fn(quantities.modifyF)
  const v = shop.all({ modifyF }, V.gteq(0))
  v.check(input)
  expect(modifyF).toHaveBeenCalledTimes(1)
  v.check({ ...input, lines: input.lines.map((line) => ({ ...line, qty: -1 })) })
  expect(modifyF).toHaveBeenCalledTimes(3)
})

test('on failure an optic keeps the old value and leaves no hole', () => {
  const v = shop
    .all(
      quantities,
      V.gt(0, 'zero').map((n) => n * 10),
    )
    .has(
      'lines',
      V.fail((all) => all.map((l) => l.qty).join()),
    )
  expect(v.validate(input)).toEqual(['zero', 'zero', 'zero', '0,0,20,0'])
})

test('an optic runs beside a hole, but not over one; with an unknown path it overlaps everything', () => {
  interface Pair {
    a: { x: number; y: number }
    b: number
  }
  const a = pipe(L.id<Pair>(), L.prop('a'))
  const sum = L.lens<Pair, number>(
    (p) => p.b + 1,
    (n) => (p) => ({ ...p, b: n - 1 }),
  )
  const v = V.struct({ a: V.struct({ x: V.number, y: V.number }), b: V.number })
    .has(pipe(a, L.prop('x')), V.fail('x'))
    .has(
      pipe(a, L.prop('y')),
      V.validate<number>().map((n) => n + 1),
    )
    .has(a, V.fail('a'))
    .has(sum, V.fail('sum'))
    .has(
      ['a', 'y'],
      V.fail((y) => `y is ${y}`),
    )
    .has(['a', 'x'], V.fail('x again'))
  expect(v.validate({ a: { x: 'bad', y: 1 }, b: 1 })).toMatchObject([{ code: 'type' }, 'y is 2'])
})

test('a traversal that builds in an order of its own is rebuilt in that order', () => {
  const reversing = T.traversal<readonly number[], number>(
    ((F: Parameters<T.Traversal<unknown, unknown>['modifyF']>[0]) =>
      (f: (n: number) => never) =>
      (ns: number[]) =>
        ns.reduceRight(
          (rest, n) =>
            F.ap(
              F.map(rest, (tail) => (head: number) => [head, ...tail]),
              f(n),
            ),
          F.of<number[]>([]),
        )) as never,
  )
  const v = V.validate<readonly number[]>().all(
    reversing,
    V.gt(0).map((n) => n * 2),
  )
  expect(v.f([1, 2, 2, 3])).toEqual([2, 4, 4, 6])
  expect(failures(v.check([0, 1, 1]))).toEqual([[[0], 'gt']])
})

// Were any of these quadratic, as fp-ts's own rebuilding is, it would take minutes.
test('a traversal of 200,000 targets is read, written and located', () => {
  const many = { ...input, lines: Array.from({ length: 200_000 }, (_, qty) => ({ qty, gift: false })) }
  expect(
    shop
      .all(
        quantities,
        V.gteq(0).map((n) => n + 1),
      )
      .f(many)
      .lines.at(-1)?.qty,
  ).toBe(200_000)
  expect(failures(shop.all(quantities, V.lt(199_999)).check(many))).toEqual([
    [['lines', 199_999, 'qty'], 'lt'],
  ])
  const stock = Object.fromEntries(Array.from({ length: 100_000 }, (_, at) => [`k${at}`, at]))
  expect(failures(V.gt(0).over(RR.getTraversable(S.Ord)).check(stock))).toEqual([[['k0'], 'gt']])
})

test('so is a non-empty array of 100,000', () => {
  const ns = RNEA.makeBy((at) => 99_999 - at)(100_000)
  expect(failures(V.gt(0).over(RNEA.Traversable).check(ns))).toEqual([[[99_999], 'gt']])
})

test('a lens that computes with a hole is skipped', () => {
  const sum = L.lens<{ a: number; b: number }, number>(
    ({ a, b }) => a + b,
    (a) => (whole) => ({ ...whole, a }),
  )
  expect(failures(V.struct({ a: V.number, b: V.number }).has(sum, V.fail()).check({ a: 1 }))).toEqual([
    [['b'], 'type'],
  ])
})
