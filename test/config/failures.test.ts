import { inspect } from 'node:util'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { folderWith, outcome } from './support.js'

const config = C.all({
  port: C.arg('port')
    .or(C.env('PORT'))
    .as(V.intFromString.andThen(V.between(1, 65535)))
    .default(4000),
  apiKey: C.env('API_KEY').or(C.file('secrets/api-key')).secret(),
  retries: C.env('MAX_RETRIES').as(V.intFromString).option(),
  db: C.document('db.json').as(V.struct({ hosts: V.array(V.string), size: V.integer })),
})

const broken = () => ({
  env: { PORT: '0' },
  argv: [],
  dotenv: ['.env'],
  cwd: folderWith({ 'db.json': '{ "hosts": ["a", 7] }', '.env': 'MAX_RETRIES=many' }),
})

const LINES = [
  'port: must be between 1 and 65535 (from environment variable PORT)',
  'apiKey: missing environment variable API_KEY and missing file secrets/api-key',
  'retries: expected an integer in decimal digits (from environment variable MAX_RETRIES in .env)',
  'db.hosts[1]: expected string, received number (from file db.json)',
  'db.size: expected integer, received undefined (from file db.json)',
]

test('every problem is reported at once, with its setting, its source and its path', async () => {
  expect(await outcome(config, broken())).toEqual(LINES)
})

test('a failure is plain data, with the validator’s error as its cause', async () => {
  const [port, apiKey] = leftOf(await config.load(broken()))
  expect(port).toEqual({
    path: ['port'],
    error: {
      code: 'invalid',
      message: 'must be between 1 and 65535 (from environment variable PORT)',
      sources: ['environment variable PORT'],
      cause: { code: 'between', message: 'must be between 1 and 65535', min: 1, max: 65535 },
    },
  })
  expect(apiKey?.error).toEqual({
    code: 'missing',
    message: 'missing environment variable API_KEY and missing file secrets/api-key',
    sources: ['environment variable API_KEY', 'file secrets/api-key'],
  })
})

test('a missing group and its missing fallback are both listed', async () => {
  const db = C.all({ host: C.env('HOST'), port: C.env('PORT') }).or(C.env('DB_URL'))
  expect(await outcome(C.all({ db }))).toEqual([
    'db.host: missing environment variable HOST',
    'db.port: missing environment variable PORT',
    'db: missing environment variable DB_URL',
  ])
})

describe('a rule on a group', () => {
  const range = C.all({ min: C.env('MIN').as(V.intFromString), max: C.arg('max').as(V.intFromString) })
  const given = { env: { MIN: '5' }, argv: ['--max=1'] }

  test('names the source of the part that it blames', async () => {
    const ordered = V.validate<V.Output<typeof range>>().has2(
      'min',
      'max',
      V.rule(([a, b]) => a <= b, 'is below min'),
    )
    expect(await outcome(C.all({ range: range.as(ordered) }), given)).toEqual([
      'range.max: is below min (from argument --max)',
    ])
  })

  test('runs only if its own group loaded', async () => {
    const other = C.env('OTHER')
    expect(await outcome(C.all({ range, other }).as(V.fail('is wrong')), given)).toEqual([
      'other: missing environment variable OTHER',
    ])
    expect(await outcome(C.all({ range: range.as(V.fail('is wrong')), other }), given)).toEqual([
      'range: is wrong (from environment variable MIN and argument --max)',
      'other: missing environment variable OTHER',
    ])
  })

  test('names every source once the group has changed its shape', async () => {
    const width = range.map(({ min, max }) => max - min).as(V.gt(0))
    expect(await outcome(width, given)).toEqual([
      'must be greater than 0 (from environment variable MIN and argument --max)',
    ])
  })
})

test('a value that flatMap passes on keeps its source', async () => {
  const passed = C.env('N')
    .flatMap((text) => C.constant(text))
    .as(V.intFromString)
  expect(await outcome(passed, { env: { N: 'x' } })).toEqual([
    'expected an integer in decimal digits (from environment variable N)',
  ])
})

test('a validator that stopped early says so', async () => {
  V.configure({ maxErrors: 1 })
  expect(await outcome(C.constant(['a', 'b']).as(V.array(V.number)))).toEqual([
    '[0]: expected number, received string',
    'validation stopped early; there may be more errors',
  ])
})

describe('loadOrThrow', () => {
  test('rejects with a ValidationError that lists the problems, and prints each once', async () => {
    const error = await config.loadOrThrow(broken()).catch((thrown: unknown) => thrown)
    expect(error).toBeInstanceOf(V.ValidationError)
    expect(error).toHaveProperty('message', ['The configuration has 5 problems:', ...LINES].join('\n  '))
    expect(error).toHaveProperty('failures.length', 5)
    expect(
      inspect(error)
        .split('\n')
        .filter((line) => !line.startsWith('    at ')),
    ).toEqual(['ValidationError: The configuration has 5 problems:', ...LINES.map((line) => `  ${line}`)])
  })

  test('works detached, and counts one problem', async () => {
    const { loadOrThrow } = C.env('PORT')
    await expect(loadOrThrow({ env: { PORT: '80' } })).resolves.toBe('80')
    await expect(loadOrThrow({ env: {} })).rejects.toThrow(
      'The configuration has a problem:\n  missing environment variable PORT',
    )
  })

  test('lists a hundred problems and counts the rest', async () => {
    await expect(C.constant(Array(130).fill('x')).as(V.array(V.number)).loadOrThrow()).rejects.toThrow(
      /\[99\]: expected number, received string\n {2}and 30 more$/,
    )
  })
})

test('an exception from map propagates untouched when no secret is near', async () => {
  const thrown = new Error('bug')
  const throwing = C.constant(1).map(() => {
    throw thrown
  })
  await expect(throwing.load()).rejects.toBe(thrown)
})

test.each<[string, () => unknown, string]>([
  ['a validator in all', () => C.all({ port: V.string as never }), 'Expected a setting at port'],
  [
    'a plain value in or',
    () => C.env('A').or('x' as never),
    "Expected a setting, such as env('PORT') or constant(80), received string",
  ],
  ['an uncalled rule in as', () => C.env('A').as(V.email as never), 'a rule has to be called'],
  ['dashes in arg', () => C.arg('--port'), 'without its dashes'],
  ['an empty name in env', () => C.env(''), "Expected a variable's name"],
  ['no path in file', () => C.file(undefined as never), 'Expected the path of a file'],
  ['a web address in file', () => C.file(new URL('https://example.com/a')), 'or a file: URL'],
  [
    'a module as the parser',
    () => C.document('a.json', JSON as never),
    'Expected a function that parses text',
  ],
  [
    'no description in source',
    () => C.source((() => 1) as never, undefined as never),
    'Expected a description',
  ],
])('%s is refused at once', (_, build, message) => {
  expect(build).toThrow(TypeError)
  expect(build).toThrow(message)
})

test('misuse that shows only on loading rejects with its cause', async () => {
  await expect(
    C.constant(1)
      .flatMap((n) => n as never)
      .load(),
  ).rejects.toThrow('Expected a setting')
  await expect(C.constant(1).load({ dotenv: '.env' as never })).rejects.toThrow(
    'dotenv must be a list of paths',
  )
  for (const maxFileBytes of [NaN, 1e20])
    await expect(C.constant(1).load({ maxFileBytes })).rejects.toThrow(
      'maxFileBytes must be a positive integer',
    )
})
