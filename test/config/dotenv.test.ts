import * as dotenv from 'dotenv'
import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { parseDotenv, type Variables } from '../../src/config/read/dotenv.js'
import { forAll } from '../support/property.js'
import { folderWith, outcome, SAVED } from './support.js'

const AB = C.all([C.env('A'), C.env('B')])

const from = (text: string | Uint8Array, config: C.Loadable<unknown> = AB, env = {}) =>
  outcome(config, { env, dotenv: ['.env'], cwd: folderWith({ '.env': text }) })

test.each(SAVED)('a file saved with %s gives the same values', async (_, save) => {
  expect(await from(save('A=café\n\n# note\nB="one\ntwo"\n'))).toEqual({ value: ['café', 'one\ntwo'] })
})

test.each([
  ['export A=x', 'x'],
  ['export\tA=x', 'x'],
  ['  A = x y  ', 'x y'],
  ['A\t=\tx\t', 'x'],
  ['\n \n\t\n  # A=no\nA=x\n \n', 'x'],
  ['A=x # note', 'x'],
  ["A=x # it's a note", 'x'],
  ['A=" x # y " # "note"', ' x # y '],
  ['A="x"# note', 'x'],
  [`A='say "x"'`, 'say "x"'],
  ['A=`it\'s "x"`', 'it\'s "x"'],
  ['A="x\\ny"', 'x\ny'],
  ["A='C:\\new\\'", 'C:\\new\\'],
  ['A=C:\\new', 'C:\\new'],
  ['A="x\n\n# y\nB=z\n"', 'x\n\n# y\nB=z\n'],
  ["A=it's", "it's"],
  ['A={"k":"v"}', '{"k":"v"}'],
  ['A=a=b==', 'a=b=='],
  ['A=${B}', '${B}'],
  ['A=old\nA=x', 'x'],
])('%j gives %j, and the next line is read too', async (text, value) => {
  expect(await from(`${text}\nB=next\n`)).toEqual({ value: [value, 'next'] })
})

test.each(['A=', 'A= ', 'A=""', 'A= # note'])('%j is missing', async (text) => {
  expect(await from(`${text}\nB="next"`)).toEqual([
    '[0]: missing environment variable A (it is empty in .env)',
  ])
})

const AFTER_QUOTE = 'has text after its closing quote; put a value that holds quotes in another kind of quote'
const HASH = 'has a # that may start a comment; quote the value, or put a space before the #'

test.each([
  ['A="hunter2', 'opens a quote that is never closed'],
  ['A="hunter2\nC="c"', 'opens a quote that ends in the middle of line 3'],
  ['A="hunter" 2', AFTER_QUOTE],
  ['A="hunter\\"2"', AFTER_QUOTE],
  ['A="hunter\\" #2"', AFTER_QUOTE],
  ['A="hunter"#2"', AFTER_QUOTE],
  ['A=hunter#2', HASH],
  ['A=#hunter2', HASH],
  ['A=hunter\u2028"2"', 'has a Unicode line separator; remove it'],
  ['A=“hunter2”', 'has typographic quotes; use straight ones'],
])('%j is refused, and no default hides it', async (text, fault) => {
  expect(await from(`B=1\n${text}\n`, AB.default([]))).toEqual([`cannot read file .env: line 2 ${fault}`])
})

const NO_ENTRY = 'is not of the form NAME=value'
const GOES_ON = 'has a value that may go on below it; quote the value, from its first line to its last'

describe('a line that cannot be read', () => {
  test.each([
    'hunter2',
    'C: 1',
    'set C=1',
    '=1',
    '[section]',
    'set -a',
    'source ./shared.env',
    'export A',
    'echo "$A and ${A}"',
    '// A=old',
    '; A=old',
    'AA 1',
    'C=#fff',
    'C=http://host/#A',
    'C=“x”',
    'C="x" y',
    "C='it's'",
    'C="{\\"k\\":1}"',
    'C="{\n  \\"k\\": 1\n}"',
    'C="{\n  "k": "v"\n}"',
    'C="x\\"\ny\n"',
    'C: "x\ny\n"',
    'C=one \\\n  two',
    'C=-----BEGIN KEY-----\nab+c\n-----END KEY-----',
    'CAFÉ=1',
  ])('%j is passed over if no setting may be in it', async (line) => {
    const text = `A=1\n${line}\nB=2`
    expect(await from(text)).toEqual({ value: ['1', '2'] })
    expect(dotenv.parse(text)).toMatchObject({ A: '1', B: '2' })
  })

  test.each([
    ...['A', 'A 1', 'A: 1', 'set A=1', 'setenv A 1', 'declare -x A="1"', '$env:A = "1"', '$A=1', 'A+=1'].map(
      (line) => [line, NO_ENTRY],
    ),
    ...['"A"=1', '\u200BA=1', 'A＝1', 'unset A', 'export A localhost', 'export C A=1'].map((line) => [
      line,
      NO_ENTRY,
    ]),
    ['C="x" A=1', AFTER_QUOTE],
    ['A=one \\\n  two', GOES_ON],
    ['A={\n  "k": 1\n}', GOES_ON],
    ['A=a,\nb', GOES_ON],
    ['A=\n"x"', GOES_ON],
    ['A=-----BEGIN KEY-----\nabc=\n-----END KEY-----', GOES_ON],
    ['A="x\\"\ny"', 'has an escaped quote; put a value that holds quotes in another kind of quote'],
  ])('%j may set A, so neither a default nor an earlier value stands in', async (line, fault) => {
    expect(await from(`A=earlier\n${line}\n`, C.env('A').default('x'))).toEqual([
      `cannot read file .env: line 2 ${fault}`,
    ])
  })

  test.each([
    ['C="x\nA=1', 'opens a quote that is never closed'],
    ['C="x\nA=1\nD="y"', 'opens a quote that ends in the middle of line 3'],
    ['C="x\nA="1"', 'opens a quote that ends in the middle of line 2'],
    ['C="x\\"y\nA=1\n"', AFTER_QUOTE],
    ['C: "x\nA=1\n"', NO_ENTRY],
    ['set C="x\nA=1\n"', NO_ENTRY],
    ['C:\nA=1', NO_ENTRY],
    ['<<<<<<< HEAD\nA=1\n=======\nA=2\n>>>>>>> main', NO_ENTRY],
  ])('%j may swallow A', async (text, fault) => {
    expect(await from(text, C.env('A').default('x'))).toEqual([`cannot read file .env: line 1 ${fault}`])
  })

  test('an open quote leaves alone what stands before it, and what it only has in a comment', async () => {
    expect(await from('A=1\nC="x\n# B=2', C.all([C.env('A'), C.env('B').default('none')]))).toEqual({
      value: ['1', 'none'],
    })
  })

  test('does not matter once a later line, a later file or the environment has the value', async () => {
    expect(await from('A=#1\nB=#2\nA=later', AB, { B: 'real' })).toEqual({ value: ['later', 'real'] })
    const cwd = folderWith({ base: 'A=#1\nB=2', local: 'A=1' })
    expect(await outcome(AB, { cwd, dotenv: ['base', 'local'] })).toEqual({ value: ['1', '2'] })
    expect(await outcome(AB, { cwd, dotenv: ['local', 'base'] })).toEqual([
      `cannot read file base: line 1 ${HASH}`,
    ])
  })

  test('is reported for a name that dotenv cannot read', async () => {
    expect(await from('export CAFÉ = 1', C.env('CAFÉ').option())).toEqual([
      `cannot read file .env: line 1 ${NO_ENTRY}`,
    ])
  })

  test('is reported once, in the order of the file, beside the problems of the settings', async () => {
    const config = C.all({
      a: C.env('A').as(V.intFromString),
      b: C.env('B'),
      c: C.env('C'),
      de: C.all([C.env('D'), C.env('E')]),
    })
    expect(await from('set D=1 E=2\noops\nA="x\ny"\nB=b#b\n', config)).toEqual([
      `cannot read file .env: line 1 ${NO_ENTRY}`,
      `cannot read file .env: line 5 ${HASH}`,
      'a: expected an integer in decimal digits (from environment variable A in .env)',
      'c: missing environment variable C',
    ])
  })

  test('may hold bytes that are not UTF-8', async () => {
    const saved = (text: string) => Buffer.from(text, 'latin1')
    expect(await from(saved('# café\r\nA=1 # thé\r\nC=é\r\nB=2'))).toEqual({ value: ['1', '2'] })
    expect(await from(saved('# café\nA="1\né"\nB=2'))).toEqual([
      'cannot read file .env: line 3 is not valid UTF-8; save it as UTF-8',
    ])
  })
})

test.each([
  ['A=x,\nB=y\\\n', ['x,', 'y\\']],
  ['A=-----BEGIN X-----\nB=y', ['-----BEGIN X-----', 'y']],
  ["A='C:\\'\nB=y'", ['C:\\', "y'"]],
  ["A='C:\\'\nB=\"x\ny'\n\"", ['C:\\', "x\ny'\n"]],
  ['A=\uFFFD\nB=y', ['\uFFFD', 'y']],
])('%j only looks unfinished or garbled', async (text, value) => {
  expect(await from(text)).toEqual({ value })
})

describe('a blank', () => {
  const proxy = C.env('PROXY')
  const load = (config: C.Loadable<unknown>, local: string, options: C.LoadOptions) =>
    outcome(config, { cwd: folderWith({ base: 'PROXY=base', local }), dotenv: ['base', 'local'], ...options })

  test('lets a lower value through', async () => {
    expect(await load(proxy, 'PROXY=', { env: { PROXY: '' } })).toEqual({ value: 'base' })
  })

  test('hides it under blankWins, and the message says where', async () => {
    expect(await load(proxy, 'PROXY=#1', { env: { PROXY: '' }, blankWins: true })).toEqual([
      'missing environment variable PROXY (it is empty)',
    ])
    expect(await load(proxy, 'PROXY=""', { blankWins: true })).toEqual([
      'missing environment variable PROXY (it is empty in local)',
    ])
  })

  test('is covered by a fallback, as any missing value is', async () => {
    expect(await load(proxy.default('none'), 'PROXY=', { blankWins: true })).toEqual({ value: 'none' })
    expect(await load(proxy.or(C.arg('proxy')), 'PROXY=', { blankWins: true })).toEqual([
      'missing environment variable PROXY (it is empty in local) and missing argument --proxy',
    ])
  })

  test('never hides a higher value, and an unset variable is none', async () => {
    expect(await load(proxy, 'PROXY=', { env: { PROXY: 'real' }, blankWins: true })).toEqual({
      value: 'real',
    })
    expect(await load(proxy, '', { env: { PROXY: undefined }, blankWins: true })).toEqual({ value: 'base' })
  })

  test('blankWins must be a boolean', async () => {
    await expect(proxy.load({ blankWins: 'false' as never })).rejects.toThrow(
      'blankWins must be true or false',
    )
  })
})

test('a file that cannot be read is one problem, not one for each variable', async () => {
  expect(await from(Buffer.from('A=é\nB=2', 'latin1'))).toEqual([
    'cannot read file .env: line 1 is not valid UTF-8; save it as UTF-8',
  ])
  expect(await outcome(AB, { dotenv: ['.env'], cwd: folderWith({ '.env/bin': '' }) })).toEqual([
    'cannot read file .env: it is a folder',
  ])
})

test('reading stops after ten thousand broken lines', async () => {
  expect(await from(`${'oops\n'.repeat(10_000)}A=1\nB=2`)).toEqual({ value: ['1', '2'] })
  expect(await from('oops\n'.repeat(10_001))).toEqual([
    'cannot read file .env: more than 10000 of its lines are not of the form NAME=value',
  ])
})

test('every line break of a long file is read as one', async () => {
  const text = `A="${'x\r\n'.repeat(100_000)}"\r\nB="${'x\\n'.repeat(100_000)}"`
  expect(
    await from(
      text,
      AB.map((values) => values.map((value) => value === 'x\n'.repeat(100_000))),
    ),
  ).toEqual({ value: [true, true] })
})

test('a file with more than a million names is refused', () => {
  expect(parseDotenv(Array.from({ length: 1_000_001 }, (_, at) => at).join(' '))).toEqual({
    reason: 'it has more than 1000000 names',
  })
})

test('the real environment wins, unless its variable is empty', async () => {
  expect(await from('A=file\nB=file', AB, { A: 'real', B: '' })).toEqual({ value: ['real', 'file'] })
})

test('a later file wins, and an absent one is passed over', async () => {
  const cwd = folderWith({ '.env': 'A=base\nB=base', '.env.local': 'B=local' })
  expect(await outcome(AB, { cwd, dotenv: ['.env', '.env.local', '.env.absent'] })).toEqual({
    value: ['base', 'local'],
  })
})

test('no file is read unless it is listed', async () => {
  expect(await outcome(C.env('A'), { cwd: folderWith({ '.env': 'A=1' }) })).toEqual([
    'missing environment variable A',
  ])
})

test('__proto__ is a name like any other', async () => {
  expect(await from('__proto__=x', C.env('__proto__'))).toEqual({ value: 'x' })
})

test('loading leaves process.env alone and prints nothing', async () => {
  const before = { ...process.env }
  const printed = (['log', 'warn', 'error'] as const).map((method) => vi.spyOn(console, method))
  onTestFinished(() => void vi.restoreAllMocks())
  const cwd = folderWith({ '.env': 'CONFIG_TEST_ONLY=1' })
  expect(await C.env('CONFIG_TEST_ONLY').loadOrThrow({ cwd, dotenv: ['.env'] })).toBe('1')
  expect({ ...process.env }).toEqual(before)
  expect(printed.flatMap((spy) => spy.mock.calls)).toEqual([])
})

test('values and runs of white space of megabytes are read in linear time', async () => {
  const [long, blank] = ['x\n'.repeat(1_000_000), ' '.repeat(2_000_000)]
  const lengths = AB.map((values) => values.map(({ length }) => length))
  expect(await from(`${blank}\nA="${long}"${blank}\nB${blank}=x${blank}y\n`, lengths)).toEqual({
    value: [2_000_000, 2_000_002],
  })
})

const awkward = fc.string({
  unit: fc.constantFrom('a', 'n', ' ', '#', '=', '"', "'", '`', '\\', '\n', '$', '\u2028'),
})

const variablesOf = (text: string) => parseDotenv(text) as Variables

test('any text in single quotes comes back as it is', () => {
  forAll([awkward.map((text) => text.replaceAll("'", ''))], (text) => {
    expect(Object.fromEntries(variablesOf(`A='${text}'\nB=1`))).toEqual({ A: text, B: '1' })
  })
})

test('a bare value is read whole, up to a spaced comment, or else refused', () => {
  forAll([awkward.map((text) => `v${text.replaceAll('\n', '')}`)], (text) => {
    const value = variablesOf(`A=${text}`).get('A')
    if (typeof value === 'string') expect(value).toBe(text.replace(/\s#[^]*/, '').trim())
    else expect(value).toMatchObject({ line: 1 })
  })
})

test('a variable has the value that dotenv gives it, or is in doubt', () => {
  const head = fc.constantFrom('A=', 'B=', 'C=', 'export A=', ' B = ', 'C: ', 'A:', 'set B=', '# ', '')
  // No backslash stands before a quote at the end of a line: `'C:\new\'` is whole here, and not always for dotenv.
  const unit = fc.constantFrom('x', ' ', '#', '"', "'", '"x y"', "'x'", '`x`', '\\n', '\\"x', ',', ' A=')
  const line = fc.tuple(head, fc.string({ unit, maxLength: 3 })).map((parts) => parts.join(''))
  let compared = 0
  forAll(
    [fc.array(line, { minLength: 1, maxLength: 6 })],
    (lines) => {
      const text = lines.join('\n')
      const [ours, theirs] = [variablesOf(text), dotenv.parse(text)]
      for (const name of ['A', 'B', 'C']) {
        const value = ours.get(name)
        if (typeof value !== 'object') expect(value).toBe(theirs[name])
        if (typeof value === 'string') compared++
      }
    },
    Number(process.env.RUNS ?? 2000),
  )
  expect(compared).toBeGreaterThan(200)
})
