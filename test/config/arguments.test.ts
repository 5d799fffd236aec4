import { parseArgs } from 'node:util'
import fc from 'fast-check'
import * as C from 'pvalidator-ts/config'
import { expect, onTestFinished, test } from 'vitest'
import { outcome } from './support.js'

const sortAndPort = C.all([C.arg('sort'), C.arg('port'), C.flag('verbose')])

test.each(['-created-at', '-1e-3', '-a-', '-', '-=', 'a--b', ''])(
  'the value %j leaves the later options alone',
  async (value) => {
    expect(await outcome(sortAndPort, { argv: ['--sort', value, '--port', '80', '--verbose'] })).toEqual({
      value: [value, '80', true],
    })
  },
)

test.each(['false', 'off', 'no', '0', 'OFF', 'No', ' 0', 'true'])(
  '%j after a flag is refused',
  async (word) => {
    for (const flag of ['--verbose', '--no-verbose'])
      expect(await outcome(C.flag('verbose').default(false), { argv: [flag, word] })).toEqual([
        'cannot read argument --verbose: its value must follow an equals sign',
      ])
  },
)

test.each(['on', 'yes', '1', '00', 'offline'])('%j after a flag leaves it on', async (word) => {
  expect(await outcome(C.flag('verbose'), { argv: ['--verbose', word] })).toEqual({ value: true })
})

test('a quarter of a million arguments are read', async () => {
  const argv = [...Array<string>(250_000).fill('-a-b'), '--sort=x', '--port', '80', '--verbose']
  expect(await outcome(sortAndPort, { argv })).toEqual({ value: ['x', '80', true] })
})

test('the first argument is read where there is no script, as under node -e', async () => {
  const { argv } = process
  onTestFinished(() => void (process.argv = argv))
  process.argv = ['node', '--port', '80']
  expect(await C.arg('port').loadOrThrow()).toBe('80')
})

test.each(['--port 80', ['--port', 80]].map((argv) => [argv]))('%j is refused as argv', async (argv) => {
  await expect(C.arg('port').load({ argv: argv as never })).rejects.toThrow('argv must be a list of strings')
})

// The model: a command line is written from what its author means, and must be read back as that.

const TEXTS = ['a', 'a-b', 'no-a']
const FLAGS = ['v', 'v-w']

const anyWord = fc.string({
  unit: fc.constantFrom('-', '--', '=', 'a', 'v', 'no-', '-b', ' ', '1e-3'),
  maxLength: 4,
})
const loneWord = anyWord.filter((word) => !word.startsWith('--'))

interface Meant {
  words: string[]
  sets?: [name: string, value: string | boolean]
}

const [text, flag] = [fc.constantFrom(...TEXTS, 'unknown'), fc.constantFrom(...FLAGS)]
const spaced = fc.tuple(text, loneWord).map((sets): Meant => ({ words: [`--${sets[0]}`, sets[1]], sets }))
const joined = fc.tuple(text, anyWord).map((sets): Meant => ({ words: [`--${sets.join('=')}`], sets }))
const switched = fc
  .tuple(flag, fc.boolean())
  .map((sets): Meant => ({ words: [`--${sets[1] ? '' : 'no-'}${sets[0]}`], sets }))
const spelled = fc.tuple(flag, fc.boolean()).map((sets): Meant => ({ words: [`--${sets.join('=')}`], sets }))
const operand = loneWord.map((word): Meant => ({ words: [word] }))

const everyOption = C.all({
  ...Object.fromEntries(TEXTS.map((name) => [name, C.arg(name).default(undefined)])),
  ...Object.fromEntries(FLAGS.map((name) => [name, C.flag(name).default(undefined)])),
})

test('no value swallows or drops another option, and nothing counts after --', async () => {
  const line = fc.array(fc.oneof(spaced, joined, switched, spelled, operand))
  await fc.assert(
    fc.asyncProperty(line, fc.option(line), async (meant, ignored) => {
      const argv = [...meant, ...(ignored ? [{ words: ['--'] }, ...ignored] : [])].flatMap(
        ({ words }) => words,
      )
      const expected = Object.fromEntries(meant.flatMap(({ sets }) => (sets ? [sets] : [])))
      expect(await everyOption.loadOrThrow({ argv })).toEqual({ ...expected, unknown: undefined })
    }),
  )
})

test('the values are those of Node’s parseArgs, once that is told of every option', async () => {
  const options = Object.fromEntries([...TEXTS, 'unknown'].map((name) => [name, { type: 'string' } as const]))
  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(spaced, joined)), async (meant) => {
      const argv = meant.flatMap(({ words }) => words)
      const { values } = parseArgs({ args: argv, options, strict: false })
      expect(await everyOption.loadOrThrow({ argv })).toEqual({ ...values, unknown: undefined })
    }),
  )
})
