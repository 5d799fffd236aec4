import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { describe, expect, test, vi } from 'vitest'
import { outcome } from './support.js'

const env = { A: 'a', B: 'b', A_HALF: 'half', B_HALF: 'half', A_BAD: 'bad', B_BAD: 'bad' }

/** A setting in each state. Its values and errors say which side it is on. */
const settings = (side: 'A' | 'B') => ({
  loaded: C.env(side),
  defaulted: C.env(`${side}_UNSET`).default(`${side}-default`),
  missing: C.env(`${side}_UNSET`),
  partly: C.all([C.env(`${side}_HALF`), C.env(`${side}_REST`)]).map(String),
  invalid: C.env(`${side}_BAD`).as(V.fail('bad')),
  constant: C.constant(`${side}-constant`),
})
type Name = keyof ReturnType<typeof settings>
const first = (name: Name): C.ConfigValue<string, string> => settings('A')[name]
const second = (name: Name): C.ConfigValue<string, string> => settings('B')[name]
const NAMES: Name[] = ['loaded', 'defaulted', 'missing', 'partly', 'invalid', 'constant']

/** The state, told from how the setting behaves, and then its value or the variables that it blames. */
async function stateOf(setting: C.ConfigValue<unknown, unknown>) {
  const result = await setting.load({ env })
  const covered = await setting.default('probe').load({ env })
  const replaced = covered._tag === 'Right' && covered.right === 'probe'
  if (result._tag === 'Left') {
    const blamed = result.left.flatMap(({ error }) => error.sources.map((source) => source.split(' ').at(-1)))
    return `${replaced ? 'missing' : 'error'} ${blamed.join()}`
  }
  const grouped = await C.all([setting, C.env('UNSET')])
    .option()
    .load({ env })
  return `${replaced ? 'defaulted' : grouped._tag === 'Left' ? 'loaded' : 'constant'} ${String(result.right)}`
}

const cells = (grid: Record<Name, string[]>) =>
  NAMES.flatMap((a) => NAMES.map((b, at) => ({ a, b, expected: grid[a][at] })))

// In each grid, a row is the first setting's state, and the columns are the second's, in the order of NAMES.

test.each(
  cells({
    loaded: ['loaded a', 'loaded a', 'loaded a', 'loaded a', 'loaded a', 'loaded a'],
    defaulted: [
      'loaded b',
      'defaulted B-default',
      'defaulted A-default',
      'error B_REST',
      'error B_BAD',
      'constant B-constant',
    ],
    missing: [
      'loaded b',
      'defaulted B-default',
      'missing A_UNSET,B_UNSET',
      'error B_REST',
      'error B_BAD',
      'constant B-constant',
    ],
    partly: Array<string>(6).fill('error A_REST'),
    invalid: Array<string>(6).fill('error A_BAD'),
    constant: Array<string>(6).fill('constant A-constant'),
  }),
)('$a or $b is $expected', async ({ a, b, expected }) => {
  expect(await stateOf(first(a).or(second(b)))).toBe(expected)
})

const BOTH = {
  loaded: [
    'loaded a,b',
    'loaded a,B-default',
    'error B_UNSET',
    'error B_REST',
    'error B_BAD',
    'loaded a,B-constant',
  ],
  defaulted: [
    'loaded A-default,b',
    'defaulted A-default,B-default',
    'missing B_UNSET',
    'error B_REST',
    'error B_BAD',
    'defaulted A-default,B-constant',
  ],
  constant: [
    'loaded A-constant,b',
    'defaulted A-constant,B-default',
    'missing B_UNSET',
    'error B_REST',
    'error B_BAD',
    'constant A-constant,B-constant',
  ],
}

test.each(
  cells({
    ...BOTH,
    missing: [
      'error A_UNSET',
      'missing A_UNSET',
      'missing A_UNSET,B_UNSET',
      'error A_UNSET,B_REST',
      'error A_UNSET,B_BAD',
      'missing A_UNSET',
    ],
    partly: [
      'error A_REST',
      'error A_REST',
      'error A_REST,B_UNSET',
      'error A_REST,B_REST',
      'error A_REST,B_BAD',
      'error A_REST',
    ],
    invalid: [
      'error A_BAD',
      'error A_BAD',
      'error A_BAD,B_UNSET',
      'error A_BAD,B_REST',
      'error A_BAD,B_BAD',
      'error A_BAD',
    ],
  }),
)('all of $a and $b is $expected', async ({ a, b, expected }) => {
  expect(await stateOf(C.all([first(a), second(b)]))).toBe(expected)
})

test.each(
  cells({
    ...BOTH,
    missing: Array<string>(6).fill('missing A_UNSET'),
    partly: Array<string>(6).fill('error A_REST'),
    invalid: Array<string>(6).fill('error A_BAD'),
  }),
)('$a flatMap $b is $expected', async ({ a, b, expected }) => {
  expect(await stateOf(first(a).flatMap((x) => second(b).map((y) => [x, y])))).toBe(expected)
})

test.each<[Name, string]>([
  ['loaded', 'loaded a'],
  ['defaulted', 'defaulted later'],
  ['missing', 'defaulted later'],
  ['partly', 'error A_REST'],
  ['invalid', 'error A_BAD'],
  ['constant', 'constant A-constant'],
])('%s with a default is %s', async (name, expected) => {
  expect(await stateOf(first(name).default('later'))).toBe(expected)
})

test.each<[Name, string]>([
  ['loaded', 'loaded some a'],
  ['defaulted', 'defaulted none'],
  ['missing', 'defaulted none'],
  ['partly', 'error A_REST'],
  ['invalid', 'error A_BAD'],
  ['constant', 'constant some A-constant'],
])('%s as an option is %s', async (name, expected) => {
  const shown = first(name)
    .option()
    .map(
      O.match(
        () => 'none',
        (value) => `some ${value}`,
      ),
    )
  expect(await stateOf(shown)).toBe(expected)
})

test.each<[Name, string]>([
  ['loaded', 'loaded a'],
  ['defaulted', 'defaulted A-default'],
  ['missing', 'missing A_UNSET'],
  ['partly', 'error A_REST'],
  ['invalid', 'error A_BAD'],
  ['constant', 'constant A-constant'],
])('%s stays %s through as, redacted and secret', async (name, expected) => {
  expect(
    await stateOf(
      first(name)
        .as(V.nonEmpty())
        .redacted()
        .secret()
        .map(({ value }) => value),
    ),
  ).toBe(expected)
})

describe('fallbacks', () => {
  test('a fallback that is not needed is not read', async () => {
    const read = vi.fn(() => 'remote')
    expect(await outcome(C.env('A').or(C.source('remote', read)), { env })).toEqual({ value: 'a' })
    expect(read).not.toHaveBeenCalled()
  })

  test('a default before as is decoded, and one after it is taken as it is', async () => {
    expect(await outcome(C.env('N').default('7').as(V.intFromString))).toEqual({ value: 7 })
    expect(
      await outcome(
        C.env('N')
          .as(V.intFromString.andThen(V.gt(0)))
          .default(0),
      ),
    ).toEqual({ value: 0 })
    expect(await outcome(C.env('N').default('x').as(V.intFromString))).toEqual([
      'expected an integer in decimal digits (from the default)',
    ])
  })

  test.each([0, '', false, null, undefined])('the falsy default %s is a value', async (value) => {
    expect(await outcome(C.all({ n: C.env('N').default(value) }))).toStrictEqual({ value: { n: value } })
  })

  test('SMTP_URL is asked for only when MAIL is on', async () => {
    const smtp = C.env('MAIL')
      .as(V.booleanFromString)
      .default(false)
      .flatMap((on) => (on ? C.env('SMTP_URL') : C.constant(null)))
    expect(await outcome(smtp)).toEqual({ value: null })
    expect(await outcome(smtp, { env: { MAIL: 'off' } })).toEqual({ value: null })
    expect(await outcome(smtp, { env: { MAIL: 'on' } })).toEqual(['missing environment variable SMTP_URL'])
    expect(await outcome(smtp, { env: { MAIL: 'on', SMTP_URL: 'smtp://example.com' } })).toEqual({
      value: 'smtp://example.com',
    })
  })

  test('a chain of 10,000 steps does not overflow the stack', async () => {
    let setting = C.env('UNSET')
    for (let at = 0; at < 5000; at++) setting = setting.or(C.env('A')).map((value) => value)
    expect(await outcome(setting, { env })).toEqual({ value: 'a' })
  })
})

describe('all', () => {
  test('an empty group is an empty value', async () => {
    expect(await outcome(C.all({ record: C.all({}), tuple: C.all([]) }))).toEqual({
      value: { record: {}, tuple: [] },
    })
  })

  test('__proto__ is a key like any other', async () => {
    const value = await C.all({ ['__proto__']: C.constant({ admin: true }) }).loadOrThrow()
    expect(Object.entries(value)).toEqual([['__proto__', { admin: true }]])
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype)
  })

  test('settings are read side by side, and reported in the order written', async () => {
    let release: (value: undefined) => void = () => undefined
    const waiting = new Promise<undefined>((resolve) => (release = resolve))
    const config = C.all({
      slow: C.source('one', () => waiting),
      fast: C.source('two', () => release(undefined)),
    })
    expect(await outcome(config)).toEqual(['slow: missing one', 'fast: missing two'])
  })
})
