import { createSecretKey } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { format, inspect } from 'node:util'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import * as TOML from 'smol-toml'
import { describe, expect, test } from 'vitest'
import * as YAML from 'yaml'
import { z } from 'zod'
import { folderWith, outcome } from './support.js'

const WITHHELD = 'the reason is withheld, as it may show a secret'
const env = { KEY: 'hunter2' }

describe('Secret', () => {
  const secret = new C.Secret('hunter2')

  test('gives its text through value', () => {
    expect(secret.value).toBe('hunter2')
  })

  test('shows as a mask everywhere else', () => {
    // eslint-disable-next-line @typescript-eslint/restrict-template-expressions -- the slip under test
    expect(`${secret}`).toBe('[secret]')
    expect(JSON.stringify({ secret })).toBe('{"secret":"[secret]"}')
    expect(format('%s %o %j', secret, { secret }, secret)).toBe('[secret] { secret: [secret] } "[secret]"')
    expect(inspect(secret, { customInspect: false, getters: true })).toBe('Secret {}')
    expect(Reflect.ownKeys(secret)).toEqual([])
    expect(structuredClone(secret)).toEqual({})
  })
})

describe('fingerprint', () => {
  const of = (value: unknown) => new C.Secret(value).fingerprint

  test('starts the SHA-256 of the text, of the bytes, or of the JSON with sorted keys', () => {
    const padded = Buffer.from('-abc-')
    for (const abc of ['abc', padded.subarray(1, 4), Uint8Array.of(97, 98, 99).buffer, new C.Secret('abc')])
      expect(of(abc)).toBe('ba7816bf')
    expect(of('')).toBe('e3b0c442')
    expect(of({ b: [1, null], a: new C.Secret('x') })).toBe(of('{"a":"x","b":[1,null]}'))
    expect(of(new Set([1, 2]))).toBe(of(new Set([2, 1])))
  })

  test.each<[string, (n: number) => unknown]>([
    ['numbers', (n) => n],
    ['bigints', (n) => [BigInt(n)]],
    ['URLs', (n) => new URL(`postgres://user:${n}@localhost`)],
    ['queries', (n) => new URLSearchParams(`key=${n}`)],
    ['dates', (n) => new Date(n)],
    ['maps', (n) => new Map([['key', n]])],
    ['options', O.some],
    ['nested bytes', (n) => ({ key: Buffer.of(n) })],
    ['nested secrets', (n) => ({ key: new C.Secret(n) })],
  ])('tells %s apart by their contents', (_, make) => {
    expect(of(make(1))).toBe(of(make(1)))
    expect(of(make(1))).not.toBe(of(make(2)))
  })

  test('is refused where the contents cannot be read', () => {
    const cycle: unknown[] = []
    cycle.push(cycle)
    expect(() => of(cycle)).toThrow('A secret that holds itself has no fingerprint')
    expect(() => of({ sign: () => 1 })).toThrow('holds a function')
    expect(() => of(createSecretKey('abc', 'utf8'))).toThrow('holds an object that hides its contents')
    expect(of({})).toBe(of(Object.create(null)))
  })

  test('shows only on request', () => {
    const secret = new C.Secret('abc')
    expect(
      [String(secret), JSON.stringify(secret), inspect(secret, { showHidden: true, getters: true })].join(),
    ).toBe('[secret],"[secret]",[secret]')
  })
})

describe('the value', () => {
  test.each<[string, C.Loadable<C.Secret<unknown>>, unknown]>([
    ['secret after as', C.env('N').as(V.intFromString).secret(), 7],
    ['secret before as', C.env('N').secret().as(V.intFromString), 7],
    [
      'secret twice',
      C.env('N')
        .secret()
        .secret()
        .map((same) => same)
        .secret(),
      '7',
    ],
    ['a Secret as the default', C.env('UNSET').secret().default(new C.Secret('8')).as(V.intFromString), 8],
    [
      'a secret from flatMap',
      C.constant('N')
        .flatMap((name) => C.env(name).secret())
        .secret()
        .as(V.intFromString),
      7,
    ],
    ['a default after secret', C.env('UNSET').secret().default('dev'), 'dev'],
    ['a plain fallback of a secret', C.env('UNSET').secret().or(C.env('N')), '7'],
    ['a plain setting with a secret fallback', C.env('N').or(C.env('UNSET').secret()), '7'],
    ['a secret fallback of a secret', C.env('UNSET').secret().or(C.env('N').secret()), '7'],
  ])('is wrapped once with %s', async (_, setting, value) => {
    const secret = await setting.loadOrThrow({ env: { N: '7' } })
    expect(secret).toBeInstanceOf(C.Secret)
    expect(secret.value).toBe(value)
  })

  test('is not wrapped by redacted', async () => {
    expect(await outcome(C.env('KEY').redacted(), { env })).toEqual({ value: 'hunter2' })
  })

  test('reaches map and option in its wrapper', async () => {
    const key = C.env('KEY').secret()
    expect(await key.map(String).loadOrThrow({ env })).toBe('[secret]')
    expect(O.toUndefined(await key.option().loadOrThrow({ env }))?.value).toBe('hunter2')
  })
})

describe('the message about a secret', () => {
  test.each<[string, V.ValidatorOf<unknown, string, unknown>, string]>([
    ['a built-in rule', V.minLength(32), 'must have a length of at least 32'],
    ['a fixed error', V.minLength(32, 'is too short'), 'is too short'],
    ['a text decoder', V.intFromString, 'expected an integer in decimal digits'],
    ['a type decoder', V.number, 'expected number, received string'],
    ['a literal', V.literal('a', 'b'), 'expected "a" or "b"'],
    ['an error function', V.fail((text: string) => `bad: ${text.slice(0, 3)}`), `is not valid; ${WITHHELD}`],
    ['a forbidden value', V.neq('hunter2'), 'is not allowed'],
    ['a fixed error that has the text', V.fail('hunter2 is well known'), `is not valid; ${WITHHELD}`],
  ])('from %s', async (_, validator, message) => {
    const key = C.env('KEY')
    for (const setting of [
      key.as(validator).secret(),
      key.secret().as(validator),
      key.redacted().as(validator),
    ])
      expect(await setting.load({ env })).toStrictEqual(
        E.left([
          {
            path: [],
            error: {
              code: 'invalid',
              message: `${message} (from environment variable KEY)`,
              sources: ['environment variable KEY'],
            },
          },
        ]),
      )
  })

  test('keeps the keys that the validator names, and masks those of the document', async () => {
    const cwd = folderWith({ 'keys.json': '{ "tokens": { "abc": [1] }, "extra": 1 }' })
    const keys = C.document('keys.json')
      .as(V.strictStruct({ tokens: V.record(V.array(V.string)) }))
      .secret()
    expect(await outcome(C.all({ keys }), { cwd })).toEqual([
      'keys.tokens["[secret]"][0]: expected string, received number (from file keys.json)',
      'keys["[secret]"]: is not a known key (from file keys.json)',
    ])
  })

  test('copes with a large document that is wrong throughout', async () => {
    const tokens = Array.from({ length: 200_000 }, (_, at) => `token-${at}`)
    expect(await outcome(C.constant(tokens).as(V.array(V.number)).secret())).toHaveLength(10_001)
  })

  test('copes with a validator that unfolds for ever', async () => {
    const nest = (): V.Decoder<unknown> => V.struct({ next: V.lazy(nest) })
    expect(await outcome(C.constant({ next: 1 }).as(nest()).secret())).toEqual([
      'next: expected object, received number',
    ])
  })

  test('does not change the message about a setting beside it', async () => {
    const config = C.all({
      key: C.env('KEY').secret(),
      name: C.env('NAME').as(V.fail((name: string) => `${name} is taken`)),
    })
    expect(await outcome(config, { env: { ...env, NAME: 'user-1' } })).toEqual([
      'name: user-1 is taken (from environment variable NAME)',
    ])
  })

  test('names a file that a plain setting chose, but not one that a secret did', async () => {
    const cwd = folderWith()
    expect(await outcome(C.env('KEY').flatMap(C.file).secret(), { cwd, env: { KEY: 'run/key' } })).toEqual([
      'missing file run/key',
    ])
    const chosen = C.env('KEY')
      .secret()
      .flatMap(({ value }) => C.all({ [value]: C.file(`keys/${value}`), b: C.env('B') }))
    expect(await outcome(chosen, { cwd, env })).toEqual([
      '["[secret]"]: missing file [secret]',
      'b: missing environment variable B',
    ])
  })

  test('keeps only numeric rules of a validator that flatMap built from it', async () => {
    const repeated = C.env('KEY')
      .secret()
      .flatMap(({ value }) =>
        C.env('AGAIN').as(
          V.minLength(5)
            .and(V.startsWith(value.slice(0, 3)))
            .and(V.fail(btoa(value))),
        ),
      )
    expect(await outcome(repeated, { env: { ...env, AGAIN: 'x' } })).toEqual([
      'must have a length of at least 5 (from environment variable AGAIN)',
      `is not valid; ${WITHHELD} (from environment variable AGAIN)`,
      `is not valid; ${WITHHELD} (from environment variable AGAIN)`,
    ])
  })

  test('leaves out what a source threw', async () => {
    const vault = C.source('vault', () => Promise.reject(new Error('bad reply: hunter2')))
    expect(await vault.secret().load()).toStrictEqual(
      E.left([
        {
          path: [],
          error: { code: 'unreadable', message: `cannot read vault: ${WITHHELD}`, sources: ['vault'] },
        },
      ]),
    )
  })
})

test('an exception near a secret is replaced by one that names the setting', async () => {
  const loading = C.all({
    db: C.env('KEY')
      .map((text) => new URL(text))
      .secret(),
  }).load({ env })
  await expect(loading).rejects.toStrictEqual(
    new TypeError(`The code given to map() for db threw; ${WITHHELD}`),
  )
})

describe('wherever secret() stands in the chain', () => {
  const reveal = (value: unknown): string =>
    value instanceof C.Secret
      ? reveal(value.value)
      : typeof value === 'string'
        ? value
        : JSON.stringify(value)
  const shout = (value: unknown) => reveal(value).toUpperCase()
  const raise = (value: unknown): never => {
    throw Object.assign(new Error(shout(value), { cause: value }), { input: value })
  }
  const keyed = V.unknown.map((value) => ({ [shout(value)]: 1 }))

  // A secret has the same methods, so one type will do for a chain that is put together at random.
  type Any = C.ConfigValue<unknown, unknown>
  const STEPS: Record<string, (setting: Any) => Any> = {
    check: (s) => s.as(V.unknown),
    or: (s) => s.or(C.env('OTHER')),
    fallback: (s) => C.env('UNSET').or(s),
    default: (s) => s.default('fallback'),
    option: (s) => s.option(),
    group: (s) => C.all({ inner: s, other: C.constant(1) }),
    same: (s) => s.map((value) => value).flatMap((value) => C.constant(value)),
    redacted: (s) => s.redacted(),
    builtIn: (s) => s.as(V.string.andThen(V.jsonFromString).andThen(V.number)),
    text: (s) => s.as(V.fail(shout)),
    object: (s) => s.as(V.fail((value: unknown) => ({ message: 'fixed', given: [reveal(value)] }))),
    error: (s) => s.as(V.attempt(raise, (_, thrown) => thrown)),
    reworded: (s) => s.as(V.number.leftMap((issue, value) => ({ ...issue, message: shout(value) }))),
    parameter: (s) => s.as(V.fail((value: unknown) => ({ code: 'parse', expected: shout(value) }))),
    kind: (s) =>
      s.as(V.fail((value: unknown) => ({ code: 'type', expected: 'string', received: shout(value) }))),
    values: (s) => s.as(V.fail((value: unknown) => ({ code: 'literal', values: [shout(value)] }))),
    branches: (s) => s.as(V.anyOf(V.fail(shout), V.fail(shout))),
    foreign: (s) => s.as(keyed.andThen(V.fromStandardSchema(z.strictObject({})))),
    recordKey: (s) => s.as(keyed.andThen(V.record(V.string))),
    unknownKey: (s) => s.as(keyed.andThen(V.strictStruct({}))),
    bound: (s) => s.flatMap((value) => C.constant('other').as(V.eql(reveal(value)))),
    fixed: (s) => s.flatMap((value) => C.constant('other').as(V.fail(shout(value)))),
    field: (s) => s.flatMap((value) => C.constant({}).as(V.struct({ [shout(value)]: V.string }))),
    source: (s) => s.flatMap((value) => C.source('vault', () => raise(value))),
    throwingMap: (s) => s.map(raise),
    throwingFlatMap: (s) => s.flatMap(raise),
    throwingRule: (s) => s.as(V.rule(raise, 'no')),
  }

  const SOURCES: Record<string, Any> = {
    env: C.env('KEY'),
    dotenv: C.env('IN_FILE'),
    arg: C.arg('key'),
    file: C.file('key'),
    document: C.document('key.json'),
    brokenJson: C.document('key'),
    brokenYaml: C.document('broken', YAML.parse),
    brokenToml: C.document('broken', TOML.parse),
  }

  /** Everything that a program could print of a load. */
  async function printed(setting: Any, options: C.LoadOptions) {
    const caught = (thrown: unknown) => thrown
    const ends = [
      await setting.load(options).catch(caught),
      await setting.loadOrThrow(options).catch(caught),
      setting,
    ]
    const deep = { depth: null, showHidden: true, maxStringLength: null }
    return ends
      .flatMap((end) => [
        inspect(end, deep),
        inspect(end, { ...deep, customInspect: false }),
        JSON.stringify(end),
        format('%s', end),
      ])
      .join()
      .toLowerCase()
  }

  function optionsFor(text: string, cwd: string): C.LoadOptions {
    const files = {
      key: text,
      'key.json': JSON.stringify({ text }),
      broken: `a: b: ${text}`,
      '.env': `IN_FILE='${text}'`,
    }
    for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents)
    return { cwd, env: { KEY: text }, argv: [`--key=${text}`], dotenv: ['.env'] }
  }

  const chain = (start: Any, steps: readonly string[]) =>
    steps.reduce(
      (setting, step) =>
        step === 'secret' ? (setting.secret() as unknown as Any) : (STEPS[step]?.(setting) ?? setting),
      start,
    )

  test('the text shows nowhere', async () => {
    const cwd = folderWith()
    const steps = fc.array(fc.constantFrom(...Object.keys(STEPS)), { maxLength: 2 })
    const marker = fc.stringMatching(/^zq[a-z0-9]{6}$/)
    const padding = fc.string({ unit: fc.constantFrom('"', '\\', ' ', '#', 'é', '$'), maxLength: 3 })
    await fc.assert(
      fc.asyncProperty(
        marker,
        padding,
        fc.constantFrom(...Object.keys(SOURCES)),
        steps,
        steps,
        async (mark, pad, start, before, after) => {
          const setting = chain(SOURCES[start] as Any, [...before, 'secret', ...after])
          expect(await printed(setting, optionsFor(mark + pad, cwd))).not.toContain(mark)
        },
      ),
    )
  })

  test.each(Object.keys(STEPS).filter((step) => step !== 'builtIn'))(
    'the step %s shows the text without it, and not with it',
    async (step) => {
      const options = optionsFor('zqhunter2', folderWith())
      expect(await printed(chain(C.env('KEY'), [step]), options)).toContain('zqhunter2')
      expect(await printed(chain(C.env('KEY'), [step, 'secret']), options)).not.toContain('zqhunter2')
      expect(await printed(chain(C.env('KEY'), ['secret', step]), options)).not.toContain('zqhunter2')
    },
  )
})

describe('a secret that is a collection', () => {
  const said = async (value: unknown, v: V.Decoder<unknown, unknown>) =>
    JSON.stringify(
      await outcome(
        C.source('vault', () => value)
          .secret()
          .as(v),
      ),
    )

  test('does not show the numeric keys of a Map', async () => {
    expect(await said(new Map([[987, 'a']]), V.mapOf(V.string.andThen(V.minLength(3))))).toMatch(
      /^(?!.*987).*at least 3/,
    )
  })

  test.each<[unknown, V.Decoder<unknown, unknown>, string]>([
    [{}, V.struct({ n: V.numberLike }), 'expected number or string, received undefined'],
    [[1, 1], V.array(V.number).andThen(V.unique()), 'repeats an earlier element'],
    [{ long: 1 }, V.record(V.number, V.maxLength(2)), 'the key must have a length of at most 2'],
    [{ long: 1 }, V.record(V.number, V.literal('a')), 'the key is wrong: expected'],
  ])('keeps a built-in message that tells nothing of it: %#', async (value, v, message) => {
    expect(await said(value, v)).toContain(message)
  })
})
