import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { describe, expect, test, vi } from 'vitest'
import { forAll } from '../support/property.js'
import { messages } from '../support/results.js'

describe('numbers', () => {
  test.each(['', '2 11', '0xFF', '12px', '1,5', 'Infinity', '1_000', '١', '-', '.'])(
    '%j says what was expected',
    (text) => {
      expect(messages(V.intFromString.check(text))).toEqual(['expected an integer in decimal digits'])
      expect(messages(V.bigintFromString.check(text))).toEqual(['expected an integer in decimal digits'])
      expect(messages(V.numberFromString.check(text))).toEqual(['expected a decimal number'])
    },
  )

  test('space around is dropped, and an exponent is for numberFromString only', () => {
    expect([' 42 ', '+7', '-0', '007'].map(V.intFromString.f)).toEqual([42, 7, 0, 7])
    expect([' 42 ', '1e3', '.5', '5.'].map(V.numberFromString.f)).toEqual([42, 1000, 0.5, 5])
    expect([V.intFromString.isValid('1e3'), V.numberFromString.isValid('1e999')]).toEqual([false, false])
  })

  test('an integer is exact or it fails', () => {
    expect(messages(V.intFromString.check('9007199254740993'))).toEqual([
      'expected an integer in decimal digits, but it is too large to hold exactly',
    ])
    expect(V.bigintFromString.f('9007199254740993')).toBe(9007199254740993n)
  })

  test('integers agree with BigInt', () => {
    const near = fc.bigInt(-9n, 9n).map((n) => 2n ** 53n + n)
    forAll(
      [
        fc.oneof(
          fc.bigInt(),
          near,
          near.map((n) => -n),
          fc.integer().map(BigInt),
        ),
      ],
      (n) => {
        expect(V.bigintFromString.f(String(n))).toBe(n)
        expect(V.intFromString.run_(String(n))).toEqual(
          -(2n ** 53n) < n && n < 2n ** 53n ? O.some(Number(n)) : O.none,
        )
      },
    )
  })

  test('every finite number survives being written and read', () => {
    forAll([fc.double({ noNaN: true, noDefaultInfinity: true })], (n) =>
      expect(V.numberFromString.f(String(n))).toBe(n + 0),
    )
  })

  test('multipleOf agrees with BigInt', () => {
    forAll([fc.bigInt(-(10n ** 9n), 10n ** 9n), fc.bigInt(1n, 30n), fc.nat(12)], (value, step, places) => {
      const rule = V.multipleOf(Number(`${step}e-${places}`))
      expect(rule.isValid(Number(`${value}e-${places}`))).toBe(value % step === 0n)
    })
  })
})

test('booleans', () => {
  expect(['false', 'FALSE', '0', 'no', 'off'].map(V.booleanFromString.f)).toEqual([
    false,
    false,
    false,
    false,
    false,
  ])
  expect(['True', '1', ' yes', 'ON'].map(V.booleanFromString.f)).toEqual([true, true, true, true])
  expect(['maybe', ''].map(V.booleanFromString.isValid)).toEqual([false, false])
})

describe('dates', () => {
  test.each([
    ['2023-02-30', 'there is no such day'],
    ['03/04/2024', 'the order of day and month is ambiguous'],
    ['2024-03-04T10:00:00', 'the time has no offset, such as Z or +01:00'],
    ['2024-03-04T24:00:00Z', 'there is no such time'],
    ['2016-12-31T23:59:60Z', 'a Date cannot hold a leap second'],
  ])('%s fails because %s', (text, cause) => {
    expect(messages(V.dateFromString.check(text))[0]).toContain(`, but ${cause}`)
  })

  test.each(['UTC', 'America/Los_Angeles', 'Asia/Tokyo'])('a bare date is midnight UTC in %s', (zone) => {
    vi.stubEnv('TZ', zone)
    expect(V.dateFromString.f('2024-03-04').toISOString()).toBe('2024-03-04T00:00:00.000Z')
    vi.unstubAllEnvs()
  })

  test('early years, short times and long fractions', () => {
    const texts = ['0050-01-01', '2024-03-04 10:00+01:30', '2024-03-04t10:00:00.123999z']
    expect(texts.map((text) => V.dateFromString.f(text).toISOString())).toEqual([
      '0050-01-01T00:00:00.000Z',
      '2024-03-04T08:30:00.000Z',
      '2024-03-04T10:00:00.123Z',
    ])
  })

  test('they agree with Date.UTC', () => {
    const two = (n: number) => String(n).padStart(2, '0')
    const from = (min: number, max: number) => fc.integer({ min, max })
    forAll(
      [from(1000, 9999), from(1, 12), from(1, 28), from(0, 23), from(0, 59), from(-23, 23)],
      (y, m, d, h, min, zone) => {
        const text = `${y}-${two(m)}-${two(d)}T${two(h)}:${two(min)}:07.5${zone < 0 ? '-' : '+'}${two(Math.abs(zone))}:00`
        expect(V.dateFromString.f(text).getTime()).toBe(Date.UTC(y, m - 1, d, h - zone, min, 7, 500))
      },
    )
  })
})

describe('durations', () => {
  test.each(
    Object.entries({
      '500ms': 500,
      '1.1s': 1100,
      '2 Minutes': 120_000,
      '1h 30m': 5_400_000,
      '1d12h': 129_600_000,
      '1w': 604_800_000,
      PT1H30M: 5_400_000,
      'P1DT0.5S': 86_400_500,
      '0': 0,
    }),
  )('%s is %d ms', (text, ms) => expect(V.durationFromString.run(text)).toEqual(E.right(ms)))

  test.each(['', '30', '1h30', '-5s', '5y', '1M', 'P1M', 'P', 's', '1,5s', '999999999999w'])(
    '%j fails',
    (text) => {
      expect(messages(V.durationFromString.check(text))[0]).toMatch(/^expected a duration such as/)
    },
  )
})

test('URLs and JSON', () => {
  expect(V.urlFromString.f('https://example.com/a b').href).toBe('https://example.com/a%20b')
  expect(messages(V.urlFromString.check('/relative'))).toEqual(['expected an absolute URL'])
  expect(V.jsonFromString.andThen(V.array(V.number)).run('\ufeff[1]')).toEqual(E.right([1]))
  expect(V.jsonFromString.run('null')).toEqual(E.right(null))
  expect(messages(V.jsonFromString.check(' '))).toEqual(['expected JSON, but it is empty'])
})

test('each parser rejects megabytes of near-miss text', () => {
  const parsers = [
    V.intFromString,
    V.numberFromString,
    V.bigintFromString,
    V.dateFromString,
    V.durationFromString,
  ]
  for (const text of [
    '1'.repeat(3e6),
    `2024-01-01T00:00:00.${'1'.repeat(3e6)}`,
    `P${'1'.repeat(3e6)}`,
    '1s'.repeat(2e5),
  ])
    for (const parser of parsers) expect(parser.isValid(`${text}!`)).toBe(false)
})

describe('lengths at which the platform would take more than linear time', () => {
  test('a bigint has at most 100,000 digits', () => {
    expect(V.bigintFromString.f(`-1${'0'.repeat(99_999)}`)).toBe(-(10n ** 99_999n))
    for (const digits of [100_001, 1e7])
      expect(messages(V.bigintFromString.check('7'.repeat(digits)))).toEqual([
        'expected an integer in decimal digits, but it has more than 100,000 digits',
      ])
  })

  test('multipleOf takes a bigint of thirty million digits', () => {
    const huge = 1n << 100_000_000n
    expect([huge, huge + 2n].map(V.multipleOf(4n).isValid)).toEqual([true, false])
  })

  const han = Array.from({ length: 100_000 }, (_, at) => String.fromCharCode(0x4e00 + (at % 20_000))).join('')

  test.each(['https://', 'WS:', 'ftp:\\\\', '\0ht\ttp:/\n//', 'http://user:p@ss@', 'file://'])(
    'a long host after %j is refused',
    (start) => {
      for (const host of [han, encodeURI(han), 'a'.repeat(1025)])
        expect(messages(V.urlFromString.check(`${start}${host}/a@b`))).toEqual([
          'expected an absolute URL, but its host has more than 1,024 characters',
        ])
    },
  )

  test('a long path of a file is refused', () => {
    expect(messages(V.urlFromString.check(`file:///${'a'.repeat(4e6)}${'/b/..'.repeat(1e6)}`))).toEqual([
      'expected an absolute URL, but its path has more than 100,000 characters',
    ])
  })

  test('every other part of a URL may be long', () => {
    const long = 'a'.repeat(1e6)
    const urls = [
      `https://${'a'.repeat(1024)}/`,
      `data:text/plain;base64,${long}`,
      `https://example.com/${long}?${long}#${long}`,
      `https://user:${long}@example.com/`,
      `mongodb://${'host.example.com,'.repeat(1000)}last/db`,
      `file:///${'a'.repeat(32_767)}#${long}`,
    ]
    expect(urls.map((url) => V.urlFromString.f(url).href === url)).toEqual(urls.map(() => true))
  })
})
