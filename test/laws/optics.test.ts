// The lens and traversal laws, for our optics as the engine applies them.
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'
import { describe, expect, test } from 'vitest'
import { forAll } from '../support/property.js'
import { deepFreeze } from '../support/results.js'

interface Whole {
  n: number
  inner: { n: number; ns: readonly number[] }
}
const wholes = fc
  .record({ n: fc.integer(), inner: fc.record({ n: fc.integer(), ns: fc.array(fc.integer()) }) })
  .map((whole): Whole => deepFreeze(structuredClone(whole)))
const functions = fc.func(fc.integer())
const whole = V.validate<Whole>()
const withNs = (w: Whole, ns: readonly number[]) => ({ ...w, inner: { ...w.inner, ns } })

type Step = (v: V.Validator<'ReadonlyArray', number, number>) => V.Validator<'ReadonlyArray', number, Whole>

const optics: [string, Step, (w: Whole) => readonly number[]][] = [
  ['a key', (v) => whole.has('n', v), (w) => [w.n]],
  ['a key path', (v) => whole.has(['inner', 'n'], v), (w) => [w.inner.n]],
  ['the elements at a key path', (v) => whole.all(['inner', 'ns'], v), (w) => w.inner.ns],
  [
    'pLens',
    (v) =>
      whole.has(
        V.pLens(
          (w: Whole) => w.n,
          (n: number) => (w) => ({ ...w, n }),
        ),
        v,
      ),
    (w) => [w.n],
  ],
  [
    'pOptional',
    (v) =>
      whole.has(
        V.pOptional(
          (w: Whole) => O.fromNullable(w.inner.ns[0]),
          (n: number) => (w) => withNs(w, [n, ...w.inner.ns.slice(1)]),
        ),
        v,
      ),
    (w) => w.inner.ns.slice(0, 1),
  ],
  [
    'pTraversal',
    (v) =>
      whole.all(
        V.pTraversal(
          (w: Whole) => w.inner.ns,
          (f: (n: number) => number) => (w) => withNs(w, w.inner.ns.map(f)),
        ),
        v,
      ),
    (w) => w.inner.ns,
  ],
  [
    'a monocle-ts traversal',
    (v) => whole.all(pipe(L.id<Whole>(), L.prop('inner'), L.prop('ns'), L.traverse(RA.Traversable)), v),
    (w) => w.inner.ns,
  ],
]

describe.each(optics)('%s', (_, step, targets) => {
  const getAll = step(V.fail((n: number) => n)).validate
  const modify = (f: (n: number) => number) => step(V.validate<number>().map(f)).f

  test('reads its targets, in order', () => {
    forAll([wholes], (w) => expect(getAll(w)).toEqual(targets(w)))
  })

  test('putting back what was read changes nothing', () => {
    forAll([wholes], (w) => expect(modify((n) => n)(w)).toBe(w))
  })

  test('what was put is what is read', () => {
    forAll([wholes, functions], (w, f) => expect(getAll(modify(f)(w))).toEqual(targets(w).map((n) => f(n))))
  })

  test('modifying twice is modifying once with both, so the last put wins', () => {
    forAll([wholes, functions, functions], (w, f, g) =>
      expect(modify(g)(modify(f)(w))).toEqual(modify((n) => g(f(n)))(w)),
    )
  })
})
