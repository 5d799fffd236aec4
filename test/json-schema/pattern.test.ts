import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { exported } from './support.js'

const patternOf = (regex: RegExp) => exported(V.matches(regex)).schema.pattern as string | undefined

test.each([
  [/^\d{5}$/g, '^\\d{5}$'],
  [/a|b/y, '^(?:a|b)'],
  [/^[^@\s]+@[^@\s]+$/, '^[^@\\s]+@[^@\\s]+$'],
  [/^\p{L}.$/u, '^\\p{L}.$'],
  [/^(?!www)[a-z]+$/, '^(?!www)[a-z]+$'],
  [new RegExp('^a\\-b\\@[a\\-z]$'), '^a-b@[a\\-z]$'],
])('%s has a pattern', (regex, pattern) => {
  expect(patternOf(regex)).toBe(pattern)
})

test.each([
  /a/i,
  /^a/m,
  /a.b/s,
  /^..$/,
  /^.{8,}$/,
  /^\S+\S+$/,
  /\ud83d/,
  new RegExp('[^\\0-\\uffff]'),
  new RegExp('\\p{L}'),
  new RegExp('a{'),
])('%s has none, because JSON Schema would read it otherwise', (regex) => {
  expect(exported(V.matches(regex))).toMatchObject({ losses: [[]] })
  expect(patternOf(regex)).toBeUndefined()
})

test('an exported pattern matches by code point just what the rule accepts', () => {
  const atom = fc.constantFrom(
    'a',
    '.',
    '\\S',
    '\\W',
    '[^a]',
    '[a-z]',
    '\\s',
    '😀',
    '[😀]',
    '[\\0-\\uffff]',
    '[^\\0-\\uffff]',
  )
  const quantifier = fc.constantFrom('', '', '*', '+', '+', '?', '{2}', '+?')
  const { source } = fc.letrec<{ source: string; term: string }>((tie) => ({
    source: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join('')),
    term: fc.oneof(
      { maxDepth: 2 },
      { weight: 6, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
      { weight: 2, arbitrary: fc.constantFrom('^', '$', '|', '\\b', '\\B') },
      {
        weight: 1,
        arbitrary: fc.tuple(tie('source'), quantifier).map(([inner, times]) => `(${inner})${times}`),
      },
      {
        weight: 1,
        arbitrary: fc
          .tuple(fc.constantFrom('=', '!', '<=', '<!'), tie('source'))
          .map(([kind, inner]) => `(?${kind}${inner})`),
      },
    ),
  }))
  const letters = ['', 'a', ' ', '😀']
  const texts = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)))
  let patterns = 0
  fc.assert(
    fc.property(source, fc.boolean(), (inner, isAnchored) => {
      const regex = new RegExp(isAnchored ? `^${inner}$` : inner)
      const pattern = patternOf(regex)
      if (pattern === undefined) return
      patterns++
      const unicode = new RegExp(pattern, 'u')
      expect(texts.filter((text) => unicode.test(text))).toEqual(texts.filter((text) => regex.test(text)))
    }),
  )
  expect(patterns).toBeGreaterThan(30)
})
