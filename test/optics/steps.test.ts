import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as M from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { describe, expect, test } from 'vitest'
import { deepFreeze, failures } from '../support/results.js'

interface Line {
  sku: string
  gift: boolean
  discount: O.Option<number>
  from: number
  to: number
}
interface Order {
  limit: number
  lines: readonly Line[]
  shipping: O.Option<{ zip: O.Option<string>; city: string }>
  note?: { text: string } | null
  payment: { kind: 'card'; cvc?: string } | { kind: 'bank'; iban: string }
  parcels: { max: number; items: { sku: string; weight: O.Option<number> }[] }[]
}

const line = (more: Partial<Line> = {}): Line => ({
  sku: 'A',
  gift: false,
  discount: O.some(5),
  from: 1,
  to: 2,
  ...more,
})
const item = (sku: string, weight?: number) => ({ sku, weight: O.fromNullable(weight) })
const draft = (more: Partial<Order> = {}): Order =>
  deepFreeze({
    limit: 10,
    lines: [line()],
    shipping: O.some({ zip: O.some('75001'), city: 'Paris' }),
    payment: { kind: 'card', cvc: '123' },
    parcels: [],
    ...more,
  })
const order = V.validate<Order>()
const trim = V.validate<string>().map((text) => text.trim())
const paid = V.where((each: { gift: boolean }) => !each.gift)

describe('each step', () => {
  test('each refines every element, and names the one that fails', () => {
    const v = order.has(['lines', V.each, 'discount'], V.lteq(100).required())
    expect(v.runOrThrow(draft()).lines).toEqual([{ sku: 'A', gift: false, discount: 5, from: 1, to: 2 }])
    expect(
      failures(v.check(draft({ lines: [line({ discount: O.some(101) }), line({ discount: O.none })] }))),
    ).toEqual([
      [['lines', 0, 'discount'], 'lteq'],
      [['lines', 1, 'discount'], 'required'],
    ])
  })

  test('each goes through a Set, a Map and a record', () => {
    const v = V.validate<{ a: Map<string, Set<Record<string, string>>> }>().has(
      ['a', V.each, V.each, V.each],
      trim.andThen(V.nonEmpty()),
    )
    const holding = (x: string) => ({ a: new Map([['k', new Set([{ x }])]]) })
    expect(v.runOrThrow(holding(' y '))).toEqual(holding('y'))
    expect(failures(v.check(holding(' ')))).toEqual([[['a', 'k', 0, 'x'], 'nonEmpty']])
  })

  test('some and defined add nothing to a path, and pass where nothing is', () => {
    const v = order
      .has(['shipping', V.some, 'zip'], V.required())
      .has(['note', V.defined, 'text'], V.nonEmpty())
    const bad = draft({ shipping: O.some({ zip: O.none, city: '' }), note: { text: '' } })
    expect(failures(v.check(bad))).toEqual([
      [['shipping', 'zip'], 'required'],
      [['note', 'text'], 'nonEmpty'],
    ])
    expect(v.runOrThrow(draft()).shipping).toEqual(O.some({ zip: '75001', city: 'Paris' }))
    for (const empty of [draft({ shipping: O.none }), draft({ shipping: O.none, note: null })])
      expect(v.runOrThrow(empty)).toBe(empty)
  })

  test('variant goes to one member of a union, by a string, a number or a boolean', () => {
    const v = order.has(['payment', V.variant('kind', 'card'), 'cvc'], V.present())
    expect(failures(v.check(draft({ payment: { kind: 'card' } })))).toEqual([
      [['payment', 'cvc'], 'required'],
    ])
    expect(v.isValid(draft({ payment: { kind: 'bank', iban: '' } }))).toBe(true)
    const tagged = V.validate<{ k: 1 | '1' | true | false }[]>().has(
      [V.each, V.variant('k', 1, false)],
      V.fail(),
    )
    expect(
      failures(tagged.check([{ k: '1' }, { k: 1 }, { k: true }, { k: false }])).map(([path]) => path),
    ).toEqual([[1], [3]])
  })

  test('where keeps the values that pass, and the others stay the very same', () => {
    const input = draft({ lines: [line({ gift: true, sku: ' g ' }), line({ sku: ' p ' })] })
    const { lines } = order.has(['lines', V.each, paid, 'sku'], trim).runOrThrow(input)
    expect(lines.map(({ sku }) => sku)).toEqual([' g ', 'p'])
    expect(lines[0]).toBe(input.lines[0])
  })

  test.each([
    [['a', V.each], { a: 5 }, 'a: expected collection, received number'],
    [['a', V.each, V.some], { a: [O.none, 5] }, 'a[1]: expected Option, received number'],
    [['a', V.variant('kind', 'x')], { a: null }, 'a: expected object, received null'],
    [[V.collected(['a', V.each, 'b'])], { a: [{}, null] }, 'a[1]: expected object, received null'],
  ])(
    'a value of the wrong shape is a TypeError with its path, and an issue for a Standard Schema: %#',
    (path, input, message) => {
      const v = V.unknown.has(path as never, V.unknown as never) as unknown as V.Decoder<unknown>
      for (const run of [v.check, v.isValid, v.validate]) expect(() => run(input)).toThrow(message)
      expect(() => v.check(input)).toThrow(TypeError)
      expect(
        v['~standard']
          .validate(input)
          .issues?.map((issue) => `${V.formatPath(issue.path)}: ${issue.message}`),
      ).toEqual([message])
    },
  )

  test('what is no step is refused at definition', () => {
    expect(() => order.has(['lines', V.where] as never, V.unknown as never)).toThrow('received function')
    expect(() => V.where(5 as never)).toThrow('Expected a function, received number')
    expect(() => (V.variant as (key: string) => unknown)('kind')).toThrow('variant needs a key and a tag')
    expect(() => order.element(['lines', V.each] as never, V.unknown)).toThrow('at most one target')
  })
})

describe('holes stay narrow', () => {
  test('inside an Option, whichever way the hole was made', () => {
    const input = draft({ shipping: O.some({ zip: O.none, city: '' }) })
    const address = V.validate<{ zip: O.Option<string>; city: string }>().has('zip', V.required())
    for (const v of [
      order.has(['shipping', V.some, 'zip'], V.required()),
      order.has('shipping', address.optional()),
    ])
      expect(
        failures(
          v
            .has(['shipping', V.some, 'city'], V.nonEmpty())
            .has(['shipping', V.some, 'zip'], V.fail())
            .check(input),
        ),
      ).toEqual([
        [['shipping', 'zip'], 'required'],
        [['shipping', 'city'], 'nonEmpty'],
      ])
  })

  test('where never sees a value with a hole, and what it might have changed is a hole too', () => {
    const seen: unknown[] = []
    const v = order
      .has(['lines', V.each, 'discount'], V.required())
      .has(['lines', V.each, V.where((each: { sku: string }) => seen.push(each.sku) > 0), 'sku'], trim)
      .has(['lines', V.each, 'sku'], V.fail('sku'))
      .has(['lines', V.each, 'to'], V.fail('to'))
    expect(failures(v.check(draft({ lines: [line({ discount: O.none }), line({ sku: 'B' })] })))).toEqual([
      [['lines', 0, 'discount'], 'required'],
      [['lines', 1, 'sku'], 'sku'],
      [['lines', 0, 'to'], 'to'],
      [['lines', 1, 'to'], 'to'],
    ])
    expect(seen).toEqual(['B'])
  })

  test('a path behind an undecided type guard may not exist, and that is no fault of the input', () => {
    type Pet = { age: O.Option<number>; name: string } & ({ leash: { colour: string } } | { leash?: never })
    const leashed = V.where(
      (pet: { leash?: unknown }): pet is { leash: { colour: string } } => pet.leash !== undefined,
    )
    const v = V.validate<Pet>()
      .has('age', V.required())
      .has([leashed, 'leash', 'colour'], trim)
      .has('name', V.nonEmpty())
    expect(failures(v.check({ age: O.none, name: '' }))).toEqual([
      [['age'], 'required'],
      [['name'], 'nonEmpty'],
    ])
  })

  test('behind a monocle-ts traversal', () => {
    const rows = V.array(V.struct({ sku: V.string, qty: V.number }))
    const every = pipe(L.id<readonly V.Output<typeof rows>[number][]>(), L.traverse(RA.Traversable))
    expect(
      failures(rows.has([every, 'sku'], V.nonEmpty()).check([{ sku: '', qty: 'x' }, { qty: 1 }])),
    ).toEqual([
      [[0, 'qty'], 'type'],
      [[1, 'sku'], 'type'],
      [[0, 'sku'], 'nonEmpty'],
    ])
  })

  test('behind a pTraversal that gives the path of each target', () => {
    type Weighed = { max: number; items: { sku: string; weight: number }[] }[]
    const weights = V.pTraversal(
      (parcels: Order['parcels']) => parcels.flatMap(({ items }) => items.map(({ weight }) => weight)),
      (f: (weight: O.Option<number>) => number) =>
        (parcels): Weighed =>
          parcels.map((parcel) => ({
            ...parcel,
            items: parcel.items.map((each) => ({ ...each, weight: f(each.weight) })),
          })),
      (parcels) => parcels.flatMap(({ items }, i) => items.map((_, j) => [i, 'items', j, 'weight'])),
    )
    const v = order
      .has(['parcels', weights], V.required())
      .has(['parcels', V.each, 'items', V.each, 'weight'], V.gt(0))
      .has(['parcels', V.each, 'items', V.each, 'sku'], V.nonEmpty())
    expect(
      failures(
        v.check(
          draft({
            parcels: [
              { max: 1, items: [item('a', 0)] },
              { max: 1, items: [item('')] },
            ],
          }),
        ),
      ),
    ).toEqual([
      [['parcels', 1, 'items', 0, 'weight'], 'required'],
      [['parcels', 0, 'items', 0, 'weight'], 'gt'],
      [['parcels', 1, 'items', 0, 'sku'], 'nonEmpty'],
    ])
  })
})

describe('rules across levels', () => {
  const parcels = [
    { max: 5, items: [item('a', 6), item('b')] },
    { max: 20, items: [item('c', 6), item('a', 11)] },
  ]

  test('a rule deep inside sees the root and its parent, in the order written', () => {
    const seen: unknown[] = []
    const v = order.hasN(
      [['parcels', V.each, 'max'], 'limit', ['parcels', V.each, 'items', V.each, 'weight', V.some]],
      V.rule((parts) => seen.push(parts) > 0 && parts[2] <= Math.min(parts[0], parts[1]), 'heavy'),
    )
    expect(failures(v.check(draft({ parcels })))).toEqual([
      [['parcels', 0, 'items', 0, 'weight'], 'heavy'],
      [['parcels', 1, 'items', 1, 'weight'], 'heavy'],
    ])
    expect(seen).toEqual([
      [5, 10, 6],
      [20, 10, 6],
      [20, 10, 11],
    ])
  })

  test('a filter on either path is a condition, and one on both is asked once', () => {
    let calls = 0
    const counted = V.where((each: Line) => ++calls > 0 && !each.gift)
    const input = draft({ lines: [line({ from: 3, gift: true }), line({ from: 3 })] })
    const rule = V.rule(([from, to]: [number, number]) => from <= to, 'early')
    for (const v of [
      order.has2(['lines', V.each, counted, 'from'], ['lines', V.each, 'to'], rule),
      order.has2(['lines', V.each, 'from'], ['lines', V.each, counted, 'to'], rule),
      order.has2(['lines', V.each, counted, 'from'], ['lines', V.each, counted, 'to'], rule),
    ])
      expect(failures(v.check(input))).toEqual([[['lines', 1, 'to'], 'early']])
    expect(calls).toBe(6)
  })

  test('an each that the last path lacks is refused', () => {
    const has2 = (first: unknown, last: unknown) => () => order.has2(first as never, last as never, V.unknown)
    for (const last of ['limit', ['parcels', V.each, 'max'], ['lines', 0], () => 1])
      expect(has2(['lines', V.each, 'to'], last)).toThrow(
        'An earlier path may have an each only where the last has one',
      )
  })

  test('all2, allIndexed, at and first work on each collection', () => {
    const items = ['parcels', V.each, 'items'] as const
    const v = order
      .all2(
        ['parcels', V.each, 'max'],
        items,
        V.rule(([max, { sku }]) => max > 5 || sku !== 'a', 'all2'),
      )
      .allIndexed(
        items,
        V.rule(([{ sku }, at]) => at === 0 || sku !== 'a', 'indexed'),
      )
      .first(items, V.fail('first'))
      .at(items, 2, V.required())
    expect(failures(v.check(draft({ parcels })))).toEqual([
      [['parcels', 0, 'items', 0], 'all2'],
      [['parcels', 1, 'items', 1], 'indexed'],
      [['parcels', 0, 'items', 0], 'first'],
      [['parcels', 1, 'items', 0], 'first'],
      [['parcels', 0, 'items', 2], 'required'],
      [['parcels', 1, 'items', 2], 'required'],
    ])
  })

  test('element gives None where a path leads nowhere, and reports at its keys', () => {
    const v = order.element(['shipping', V.some, 'zip', V.some], V.length(5).required())
    expect(v.isValid(draft())).toBe(true)
    expect(failures(v.check(draft({ shipping: O.none })))).toEqual([[['shipping', 'zip'], 'required']])
  })

  describe('collected', () => {
    const skus = V.collected(['parcels', V.each, 'items', V.each, 'sku'])
    const weights = V.collected(['parcels', V.each, 'items', V.each, 'weight'])

    test('reports an index at its target, and the whole before the first each', () => {
      expect(
        failures(order.has(skus, V.unique()).has(skus, V.maxLength(3)).check(draft({ parcels }))),
      ).toEqual([
        [['parcels', 1, 'items', 1, 'sku'], 'unique'],
        [['parcels'], 'maxLength'],
      ])
    })

    test('leaves holes out for unique, and skips any other validator', () => {
      const v = order
        .has(['parcels', V.each, 'items', V.each, 'weight'], V.required())
        .has(weights, V.unique())
        .has(weights, V.fail())
        .has(V.collected(['parcels', V.each, 'items', V.each]), V.unique('sku'))
      expect(failures(v.check(draft({ parcels })))).toEqual([
        [['parcels', 0, 'items', 1, 'weight'], 'required'],
        [['parcels', 1, 'items', 0, 'weight'], 'unique'],
        [['parcels', 1, 'items', 1, 'sku'], 'unique'],
      ])
    })

    test('is a part of a rule, and a step of a path', () => {
      const inParcel = V.collected(['items', V.each, 'weight', V.some])
      const fits = V.rule(
        ([all, max]: [readonly number[], number]) => all.reduce((a, b) => a + b, 0) <= max,
        'full',
      )
      expect(
        failures(
          order
            .has2(['parcels', V.each, inParcel], ['parcels', V.each, 'max'], fits)
            .check(draft({ parcels })),
        ),
      ).toEqual([[['parcels', 0, 'max'], 'full']])
    })
  })

  test('withAsync takes steps, and passes over only the targets that failed', async () => {
    const seen: unknown[] = []
    const v = withAsync(order.has(['parcels', V.each, 'items', V.each, 'weight'], V.required()))
      .has(['parcels', V.each, 'items', V.each], ({ sku }) => seen.push(sku) < 0, 'item')
      .has2(
        ['parcels', V.each, 'max'],
        ['parcels', V.each, 'items', V.each, 'sku'],
        ([max, sku]) => max > 5 || sku !== 'b',
        'pair',
      )
    expect(failures(await v.check(draft({ parcels: parcels.slice(0, 1) })))).toEqual([
      [['parcels', 0, 'items', 1, 'weight'], 'required'],
      [['parcels', 0, 'items', 0], 'item'],
      [['parcels', 0, 'items', 1, 'sku'], 'pair'],
    ])
    expect(seen).toEqual(['a'])
  })
})

test('a Getter and a Fold only read', () => {
  const count = new M.Getter((lines: readonly Line[]) => lines.length)
  const skus = M.fromFoldable(RA.Foldable)<Line>().composeGetter(new M.Getter((each: Line) => each.sku))
  const v = order.has(['lines', skus], trim.andThen(V.nonEmpty())).has(['lines', count], V.lt(2).map(String))
  const input = draft({ lines: [line({ sku: ' a ' })] })
  expect(v.check(input)).toEqual(E.right(input))
  expect(failures(v.check(draft({ lines: [line(), line({ sku: ' ' })] })))).toEqual([
    [['lines', 1], 'nonEmpty'],
    [['lines'], 'lt'],
  ])
})
