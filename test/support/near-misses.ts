import fc from 'fast-check'
import { expect } from 'vitest'
import { forAll } from './property.js'

/** Each ASCII character, and others that pass for one under case folding, `\s` or a mask of bits. */
const STRAYS = [
  ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
  ...['ſ', '\u212a', '\u00a0', '\ufeff', '٣', '\u0130', '\u00b0', '😀'],
]

const edit = fc.record({
  place: fc.noBias(fc.nat()),
  removed: fc.constantFrom(0, 1, 1, 1, 2),
  // A number stands for a character of the text itself, so that separators are doubled and moved.
  added: fc.oneof(
    fc.constant(''),
    fc.noBias(fc.nat()),
    fc.constantFrom(...Array.from('0123456789')),
    fc.constantFrom(...STRAYS),
  ),
})

/** The texts, with up to three characters added, removed or replaced. */
const nearMisses = (texts: fc.Arbitrary<string>) =>
  fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([start, edits]) =>
    edits.reduce((text, { place, removed, added }) => {
      const at = place % (text.length + 1)
      return (
        text.slice(0, at) +
        (typeof added === 'number' ? text.charAt(added % text.length) : added) +
        text.slice(at + removed)
      )
    }, start),
  )

/** Holds `actual` to `reference` on near-misses of the texts, of which some must be accepted and some refused. */
export function expectToAgree(
  texts: fc.Arbitrary<string>,
  actual: (text: string) => unknown,
  reference: (text: string) => unknown,
) {
  const counts = { accepted: 0, refused: 0 }
  forAll([fc.array(nearMisses(texts), { minLength: 10, maxLength: 10 })], (all) => {
    const expected = all.map(reference)
    expect(all.map(actual)).toEqual(expected)
    for (const result of expected) counts[result === false || result === undefined ? 'refused' : 'accepted']++
  })
  expect(Math.min(counts.accepted, counts.refused)).toBeGreaterThan((counts.accepted + counts.refused) / 10)
}

/** One choice from each list, joined. */
export const spelled = (...parts: string[][]) =>
  fc.tuple(...parts.map((choices) => fc.constantFrom(...choices))).map((all) => all.join(''))

export const DAYS = spelled(
  ['0000', '0050', '1900', '1969', '2000', '2023', '2024', '9999'],
  ['-01', '-02', '-02', '-03', '-04', '-05', '-06', '-07', '-08', '-09', '-10', '-11', '-12'],
  ['-01', '-10', '-28', '-29', '-29', '-30', '-31'],
)

export const DAYS_AND_TIMES = fc
  .tuple(
    DAYS,
    spelled(
      ['T', 'T', 't'],
      ['00:00', '00:59', '18:29', '23:59', '23:59'],
      [':00', ':30', ':59', ':60'],
      ['', '', '.5', '.07', '.123', '.999999'],
      ['Z', 'Z', 'z', '+01:00', '-05:30', '+23:59', '-00:00'],
    ),
  )
  .map((parts) => parts.join(''))
