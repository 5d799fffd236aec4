import * as C from 'pvalidator-ts/config'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { leftOf } from '../support/results.js'
import { outcome } from './support.js'

test('env and argv default to the process’s, as they are at each load', async () => {
  const config = C.all([C.env('CONFIG_TEST_NAME'), C.arg('port')])
  const { argv } = process
  onTestFinished(() => {
    process.argv = argv
    vi.unstubAllEnvs()
  })
  process.argv = ['node', 'main.js', '--port', '80']
  vi.stubEnv('CONFIG_TEST_NAME', 'one')
  expect(await config.loadOrThrow()).toEqual(['one', '80'])
  vi.stubEnv('CONFIG_TEST_NAME', 'two')
  expect(await config.loadOrThrow()).toEqual(['two', '80'])
})

describe('env', () => {
  test.each([
    ['', 'missing environment variable A (it is empty)'],
    [undefined, 'missing environment variable A'],
  ])('a variable that is %j is missing', async (A, message) => {
    expect(leftOf(await C.env('A').load({ env: { A } }))).toEqual([
      { path: [], error: { code: 'missing', message, sources: ['environment variable A'] } },
    ])
  })

  test.each(['0', ' ', ' a\r\n'])('%j is given as it is', async (A) => {
    expect(await outcome(C.env('A'), { env: { A } })).toEqual({ value: A })
  })

  test.each(['toString', 'constructor', '__proto__'])('the inherited name %s is missing', async (name) => {
    expect(await outcome(C.env(name))).toEqual([`missing environment variable ${name}`])
  })
})

describe('arg', () => {
  test.each([
    [['--port', '80'], '80'],
    [['--port=80'], '80'],
    [['--port=a=b'], 'a=b'],
    [['--port', '-5'], '-5'],
    [['--port=--x'], '--x'],
    [['--port='], ''],
    [['--port', '1', '--port=2'], '2'],
    [['serve', '-v', '--quiet', '--port', '80', '--host', 'h'], '80'],
  ])('%j gives %j', async (argv, value) => {
    expect(await outcome(C.arg('port'), { argv })).toEqual({ value })
  })

  test.each([[[]], [['--ports=80']], [['port', '80']], [['--', '--port=80']], [['--name=--port']]])(
    '%j does not give it',
    async (argv) => {
      expect(await outcome(C.arg('port'), { argv })).toEqual(['missing argument --port'])
    },
  )

  test.each([[['--port']], [['--port', '--verbose']], [['--port', '--', '80']]])(
    '%j is an error that no default covers',
    async (argv) => {
      expect(await outcome(C.arg('port').default('1'), { argv })).toEqual([
        'cannot read argument --port: it has no value',
      ])
    },
  )

  test.each(['constructor', '__proto__'])('%s is a name like any other', async (name) => {
    expect(await outcome(C.arg(name))).toEqual([`missing argument --${name}`])
    expect(await outcome(C.arg(name), { argv: [`--${name}`, 'x'] })).toEqual({ value: 'x' })
  })
})

test.each([
  [['--verbose'], { value: true }],
  [['--verbose', 'input.txt'], { value: true }],
  [['--verbose=off'], { value: false }],
  [['--verbose', '--no-verbose'], { value: false }],
  [[], ['missing argument --verbose']],
  [['--verbose', 'false'], ['cannot read argument --verbose: its value must follow an equals sign']],
  [['--no-verbose=1'], ['cannot read argument --verbose: its --no- form takes no value']],
  [
    ['--verbose=maybe'],
    ['expected true or false (or 1 or 0, yes or no, on or off) (from argument --verbose)'],
  ],
])('flag on %j gives %j', async (argv, expected) => {
  expect(await outcome(C.flag('verbose'), { argv })).toEqual(expected)
})

describe('source', () => {
  test.each([undefined, null])('%s is missing', async (answer) => {
    expect(await outcome(C.source('vault entry a', () => Promise.resolve(answer)))).toEqual([
      'missing vault entry a',
    ])
  })

  test.each([0, '', false])('%j is a value', async (value) => {
    expect(await outcome(C.source('vault', () => Promise.resolve(value)).default('other'))).toEqual({ value })
  })

  test('a rejection or an exception is an error that does not fall back, and keeps its cause', async () => {
    const cause = new Error('connection refused')
    const throwing = () => {
      throw cause
    }
    for (const read of [() => Promise.reject(cause), throwing])
      expect(leftOf(await C.source('vault', read).default('x').load())).toEqual([
        {
          path: [],
          error: {
            code: 'unreadable',
            message: 'cannot read vault: connection refused',
            sources: ['vault'],
            cause,
          },
        },
      ])
  })

  test('it is asked once in each load, however many settings use it', async () => {
    let calls = 0
    const counter = C.source('counter', () => ++calls)
    const config = C.all([counter, counter.map((n) => n * 10)])
    expect(await config.loadOrThrow()).toEqual([1, 10])
    expect(await config.loadOrThrow()).toEqual([2, 20])
  })
})
