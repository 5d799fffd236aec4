import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { expect, onTestFinished, test, vi } from 'vitest'
import { parseDotenv } from '../../src/config/read/dotenv.js'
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
  expect(await from(`${text}\nB="next"`)).toEqual(['[0]: missing environment variable A'])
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

test.each(['hunter2', 'C: 1', 'set C=1', '=1', '[section]', '// note'])(
  'the line %j is not skipped in silence',
  async (line) => {
    expect(await from(`A=1\n${line}\nB=2`)).toEqual([
      'cannot read file .env: line 2 is not of the form NAME=value',
    ])
  },
)

test('broken lines are reported together with the problems of the settings', async () => {
  const config = C.all({ a: C.env('A').as(V.intFromString), b: C.env('B'), c: C.env('C') })
  expect(await from('oops\nA=x\nB=b#b\n', config)).toEqual([
    'cannot read file .env: line 1 is not of the form NAME=value',
    `cannot read file .env: line 3 ${HASH}`,
    'a: expected an integer in decimal digits (from environment variable A in .env)',
    'c: missing environment variable C',
  ])
})

test('a file that cannot be read is one problem, not one for each variable', async () => {
  expect(await from(Buffer.from('A=é\nB=2', 'latin1'))).toEqual([
    'cannot read file .env: line 1 is not valid UTF-8; save it as UTF-8',
  ])
  expect(await outcome(AB, { dotenv: ['.env'], cwd: folderWith({ '.env/bin': '' }) })).toEqual([
    'cannot read file .env: it is a folder',
  ])
})

test('reading stops after ten broken lines', async () => {
  expect(await from('oops\n'.repeat(1000))).toHaveLength(10)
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

test('any text in single quotes comes back as it is', () => {
  fc.assert(
    fc.property(
      awkward.map((text) => text.replaceAll("'", '')),
      (text) => {
        expect(parseDotenv(`A='${text}'\nB=1`)).toMatchObject({
          faults: [],
          values: new Map([
            ['A', text],
            ['B', '1'],
          ]),
        })
      },
    ),
  )
})

test('a bare value is read whole, up to a spaced comment, or else refused', () => {
  fc.assert(
    fc.property(
      awkward.map((text) => `v${text.replaceAll('\n', '')}`),
      (text) => {
        const { values, faults } = parseDotenv(`A=${text}`)
        expect(values.get('A')).toBe(faults.length > 0 ? undefined : text.replace(/\s#[^]*/, '').trim())
      },
    ),
  )
})
