import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as P from 'monocle-ts/lib/Prism.js'
import * as V from 'pvalidator-ts'
import { refined } from 'pvalidator-ts/refined'
import { describe, expect, test, vi } from 'vitest'
import { failures, leftOf } from '../support/results.js'

const Positive = refined(V.gt(0))
const Password = refined(V.minLength(8), V.matches(/\d/))

describe('a refinement', () => {
  test('gives the very value that it was given', () => {
    const tags = Object.freeze(['a'])
    expect(Positive.runOrThrow(3)).toBe(3)
    expect(refined<readonly string[]>()(V.nonEmpty()).runOrThrow(tags)).toBe(tags)
  })

  test('reports the errors of all its rules, in order', () => {
    expect(failures(Password.named('Password').check('abc'))).toEqual([
      [[], 'minLength'],
      [[], 'matches'],
    ])
  })

  test('reports the errors of every rule when one of them is a refinement', () => {
    expect(failures(refined(Positive, V.even()).check(-1))).toEqual([
      [[], 'gt'],
      [[], 'even'],
    ])
  })

  test('drops the output of a rule that transforms', () => {
    const Digits = refined(V.intFromString, V.maxLength(2)).named('Digits')
    expect(Digits.runOrThrow('42')).toBe('42')
    expect(failures(Digits.check('x'))).toEqual([[[], 'parse']])
  })

  test('keeps the paths of a rule on an object', () => {
    const Span = refined(V.validate<{ from: number }>().has('from', V.gt(0))).named('Span')
    expect(failures(Span.check({ from: 0 }))).toEqual([[['from'], 'gt']])
  })

  test('accepts everything if it has no rules', () => {
    expect(refined<string>()().named('Token').of('')).toBe('')
  })

  test('says so when a rule was not called', () => {
    expect(() => refined(V.email as never)).toThrow('a rule has to be called, as in email()')
  })
})

describe('named', () => {
  test('with an error reports that one alone, and makes it once', () => {
    const error = vi.fn((text: string) => `${text.length} characters are too weak`)
    const Strong = Password.named('Password', error)
    expect(failures(Strong.check('long enough 1'))).toEqual([])
    expect(failures(Strong.check('abc'))).toEqual([[[], '3 characters are too weak']])
    expect(error).toHaveBeenCalledTimes(1)
  })

  test('with an error does not stop the fields after it', () => {
    const form = V.validate<{ password: string; age: number }>()
      .has('password', Password.named('Password', 'weak'))
      .has('age', Positive)
    expect(failures(form.check({ password: '', age: 0 }))).toEqual([
      [['password'], 'weak'],
      [['age'], 'gt'],
    ])
  })

  test('leaves the refinement that it is called on as it was', () => {
    Positive.named('Count', 'no count')
    expect(failures(Positive.check(0))).toEqual([[[], 'gt']])
  })

  test('needs a name', () => {
    expect(() => Positive.named(undefined as never)).toThrow(
      new TypeError('Expected a name, received undefined'),
    )
  })
})

describe('of', () => {
  test('gives the plain value, detached too', () => {
    const { of } = Positive
    expect(of(3)).toBe(3)
  })

  test.each([-1, NaN, '3', null])('throws for %o, which got past the compiler', (value) => {
    expect(() => Positive.of(value as never)).toThrow(V.ValidationError)
    expect(() => Positive.of(value as never)).toThrow('must be greater than 0')
  })
})

describe('a failed refinement leaves a hole', () => {
  const atMost = V.rule(([qty, max]: [number, number]) => qty <= max, 'too many')

  test('so a later step on the field is skipped, and one on another field is not', () => {
    const line = V.validate<{ qty: number; max: number }>()
      .has('qty', Positive)
      .has('qty', V.even())
      .has2('qty', 'max', atMost)
      .has('max', V.gt(0))
    expect(failures(line.check({ qty: -1, max: -2 }))).toEqual([
      [['qty'], 'gt'],
      [['max'], 'gt'],
    ])
    expect(failures(line.check({ qty: 3, max: 2 }))).toEqual([
      [['qty'], 'even'],
      [['max'], 'too many'],
    ])
  })

  test('at its own element only', () => {
    const list = V.validate<{ sizes: number[] }>().all('sizes', Positive).all('sizes', V.even())
    expect(failures(list.check({ sizes: [-1, 3] }))).toEqual([
      [['sizes', 0], 'gt'],
      [['sizes', 1], 'even'],
    ])
  })

  test('in a struct', () => {
    const line = V.struct({ qty: V.number.andThen(Positive), max: V.number }).has2('qty', 'max', atMost)
    expect(failures(line.check({ qty: 0, max: -1 }))).toEqual([[['qty'], 'gt']])
    expect(failures(line.check({ qty: 'x', max: -1 }))).toEqual([[['qty'], 'type']])
  })

  test('when it has an error of its own', () => {
    const seen = vi.fn(() => true)
    expect(leftOf(Positive.named('Count', 'no count').andThen(V.rule(seen, 'never')).run(0))).toEqual([
      'no count',
    ])
    expect(seen).not.toHaveBeenCalled()
  })
})

test('an object whose fields pass is returned as it is', () => {
  const input = { qty: 1, sizes: [2] }
  expect(V.validate<typeof input>().has('qty', Positive).all('sizes', Positive).runOrThrow(input)).toBe(input)
})

test('isValid tells the valid values', () => {
  expect([1, 0, NaN, 2].filter(Positive.isValid)).toEqual([1, 2])
})

describe('prism', () => {
  test('finds the valid values, and gives each back', () => {
    fc.assert(
      fc.property(fc.double(), (n) => {
        expect(pipe(Positive.prism.getOption(n), O.map(Positive.prism.reverseGet))).toEqual(
          n > 0 ? O.some(n) : O.none,
        )
      }),
    )
  })

  test('works with monocle-ts', () => {
    const qty = pipe(L.id<{ qty: number }>(), L.prop('qty'), L.composePrism(Positive.prism))
    expect([{ qty: 2 }, { qty: 0 }].map(qty.getOption)).toEqual([O.some(2), O.none])
    expect([2, -2].map(P.set(Positive.of(1))(Positive.prism))).toEqual([1, -2])
    expect([2, -2].map(Positive.prism.getOption)).toEqual([O.some(2), O.none])
  })
})
