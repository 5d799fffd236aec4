// A program may hold two copies of the library, as when an ES module uses a package that requires it.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, inject, test } from 'vitest'
import { COMPILERS, tsc } from '../support/process.js'
import { node } from './hosts.js'

const app = inject('app')

/** The value of an expression, the same whichever build is `V` and `C`, and whichever is `V2` and `C2`. */
function mixed(expression: string): unknown {
  const file = join(app, 'mixed.js')
  writeFileSync(
    file,
    `import { createRequire } from 'node:module'
    const require = createRequire(import.meta.url)
    const esm = [await import('pvalidator-ts'), await import('pvalidator-ts/config')]
    const cjs = [require('pvalidator-ts'), require('pvalidator-ts/config')]
    if (esm[0].ValidationError === cjs[0].ValidationError) throw new Error('There is only one copy')
    const caught = (run) => Promise.resolve().then(run).catch((error) => error)
    for (const [V, C, V2, C2] of [[...esm, ...cjs], [...cjs, ...esm]]) console.log(JSON.stringify(${expression}))`,
  )
  const [first = '', second] = node(file).split('\n')
  expect(second).toBe(first)
  return JSON.parse(first)
}

test('instanceof knows the errors and the secrets of the other copy', () => {
  expect(
    mixed(`[
      await caught(() => V2.string.runOrThrow(1)) instanceof V.ValidationError,
      await caught(() => C2.env('UNSET').loadOrThrow()) instanceof V.ValidationError,
      new (class extends V2.ValidationError {})([]) instanceof V.ValidationError,
      new C2.Secret('x') instanceof C.Secret,
      V.instanceOf(C.Secret).isValid(new C2.Secret('x')),
    ]`),
  ).toEqual([true, true, true, true, true])
})

test('instanceof takes nothing else for them', () => {
  expect(
    mixed(`[null, undefined, 1, Object.assign(new Error(), { name: 'ValidationError', failures: [] }), { value: 1 }]
      .filter((value) => value instanceof V.ValidationError || value instanceof C.Secret)`),
  ).toEqual([])
})

test('a subclass has its own instances only', () => {
  expect(
    mixed(`[[V.ValidationError, V2.ValidationError], [C.Secret, C2.Secret]].map(([Ours, Theirs]) => {
      class Mine extends Ours {}
      return [new Mine([]), new Ours([]), new Theirs([])].map((value) => value instanceof Mine)
    })`),
  ).toEqual([
    [true, false, false],
    [true, false, false],
  ])
})

test('the other copy’s secret is wrapped once, and has the same fingerprint', () => {
  expect(
    mixed(`[
      (await C.constant(new C2.Secret('8')).secret().as(V.intFromString).loadOrThrow()).value,
      (await C.env('UNSET').or(C2.constant('x').secret()).loadOrThrow()).value,
      (await C.constant(1).flatMap(() => C2.constant('y').secret()).secret().loadOrThrow()).value,
      new C.Secret([new C2.Secret('abc')]).fingerprint === new C.Secret(['abc']).fingerprint,
    ]`),
  ).toEqual([8, 'x', 'y', true])
})

test('the other copy’s settings load, report and keep their secrets', () => {
  expect(
    mixed(`V.pretty((await C.all({
      port: C2.arg('port').as(V.intFromString),
      proxy: C2.env('PROXY'),
      key: C.constant(new C2.Secret('hunter2')).redacted().flatMap((key) => C2.file(key.value)),
      wait: C2.env('WAIT').secret().as(V.durationFromString),
    }).load({ env: { PROXY: '', WAIT: 'hunter3' }, argv: ['--port=x'] })).left).split('\\n')`),
  ).toEqual([
    'port: expected an integer in decimal digits (from argument --port)',
    'proxy: missing environment variable PROXY (it is empty)',
    'key: missing file [secret]',
    'wait: expected a duration such as 500ms, 30s or 1h 30m (from environment variable WAIT)',
  ])
})

test('the other copy’s containers keep the same errors', () => {
  expect(
    mixed(
      `[V2.firstError, V2.allErrors].map((container) => V.fail('a').and(V.fail('b')).into(container).validate(1))`,
    ),
  ).toEqual([{ _tag: 'Some', value: 'a' }, ['a', 'b']])
})

test.each(COMPILERS)(
  'under %s, one build takes the validators, settings and secrets of the other',
  (compiler) => {
    const files = {
      'shared.cts': `
      import * as V from 'pvalidator-ts'
      import * as C from 'pvalidator-ts/config'
      export const name = V.string.andThen(V.nonEmpty()).into(V.firstError)
      export const key = C.env('KEY').secret()
      export const secret = new C.Secret('x')
      export const error = new V.ValidationError<string>([])`,
      'user.mts': `
      import * as V from 'pvalidator-ts'
      import * as C from 'pvalidator-ts/config'
      import { error, key, name, secret } from './shared.cjs'
      export const user: { name: string } = V.struct({ name }).runOrThrow({})
      export const either: C.SecretValue<string> = C.env('OTHER').or(key)
      export const loaded: { key: C.Secret } = await C.all({ key }).loadOrThrow()
      export const once: C.SecretValue<string> = C.constant(secret).secret()
      export const ours: V.ValidationError<string> = error
      export const revealed = (value: string | C.Secret): string => (value instanceof C.Secret ? value.value : value)`,
    }
    for (const [name, text] of Object.entries(files)) writeFileSync(join(app, name), text)
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', noEmit: true, types: [] }
    writeFileSync(
      join(app, 'tsconfig.types.json'),
      JSON.stringify({ compilerOptions, files: Object.keys(files) }),
    )
    expect(tsc(compiler, ['-p', 'tsconfig.types.json'], app)).toMatchObject({ status: 0, output: '' })
  },
)
