// The parsers are tuned for speed. Here each is held to a pattern and the platform's own conversion.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { test } from 'vitest'
import { DAYS, DAYS_AND_TIMES, expectToAgree, spelled } from '../support/near-misses.js'

const INTEGER = /^[+-]?\d+$/
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i

const signs = ['', '', '-', '+', ' ']
const integers = spelled(signs, [
  '0',
  '7',
  '007',
  '4294967296',
  '9007199254740991',
  '9007199254740992',
  '0x1f',
  '0b1',
])
const decimals = fc.oneof(
  spelled(signs, ['0', '12', '1.', '.5', '0.25'], ['', '', 'e3', 'E-7', 'e+308']),
  spelled(signs, ['0', '1.5', 'Infinity', '0X1F', '0o7', '0B1', 'NaN']),
)
const moments = fc.oneof(
  DAYS,
  DAYS_AND_TIMES,
  spelled(['2024-02-29'], ['T', ' '], ['09:05'], ['', 'Z', '-01:30']),
)

function dateOf(text: string) {
  const parts =
    /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d))?$/i.exec(
      text,
    )
  const [, day = '', time = '00:00', second = '00', fraction = '', offset = 'Z'] = parts ?? []
  const date = new Date(
    `${day}T${time}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset.toUpperCase()}`,
  )
  return parts && !Number.isNaN(date.getTime()) && new Date(day).toJSON().startsWith(day) ? date : undefined
}

const references = {
  intFromString: [
    integers,
    (text) => (INTEGER.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) + 0 : undefined),
  ],
  bigintFromString: [integers, (text) => (INTEGER.test(text) ? BigInt(text) : undefined)],
  numberFromString: [
    decimals,
    (text) => (DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined),
  ],
  dateFromString: [moments, dateOf],
} satisfies Record<string, [fc.Arbitrary<string>, (text: string) => unknown]>

test.each(Object.keys(references) as (keyof typeof references)[])(
  '%s agrees with its reference on near-misses',
  (name) => {
    const [texts, reference] = references[name]
    expectToAgree(
      texts,
      (text) => O.toUndefined<unknown>(V[name].run_(text)),
      (text) => reference(text.trim()),
    )
  },
)
