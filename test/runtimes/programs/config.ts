import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { inspect } from 'node:util'
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import { same } from './same.js'

const FILES = {
  '.env': 'set -a\r\nKEY="abc"\r\nCOLOUR=#fff\r\n',
  'wide.json': Buffer.from('\uFEFF{ "name": "café" }', 'utf16le').swap16(),
  'broken.json': '{\n  "a": 1,\n  "b": hunter2\n}',
  latin: Buffer.from('a\né', 'latin1'),
}

function refuse(): never {
  throw new Error('no place')
}

async function load(cwd: string) {
  process.env.SMOKE_TIMEOUT = '2s'
  const loaded = await C.all({
    timeout: C.env('SMOKE_TIMEOUT').as(V.durationFromString),
    port: C.arg('port').as(V.intFromString),
    key: C.env('KEY').secret(),
    data: C.document('wide.json'),
  }).loadOrThrow({ cwd, dotenv: ['.env'], argv: ['--sort', '-created-at', '--port', '80'] })
  same(loaded, { timeout: 2000, port: 80, key: '[secret]', data: { name: 'café' } })
  same([loaded.key.value, loaded.key.fingerprint, inspect(loaded.key)], ['abc', 'ba7816bf', '[secret]'])

  const broken = C.all([
    C.document('broken.json'),
    C.document('broken.json', refuse),
    C.file('latin'),
    C.file('absent'),
    C.file('.'),
    C.arg('port'),
  ])
  const thrown = await broken.loadOrThrow({ cwd }).catch((error: unknown) => error)
  same(thrown instanceof V.ValidationError && thrown.message.split('\n  '), [
    'The configuration has 6 problems:',
    '[0]: cannot read file broken.json: its JSON syntax is broken at line 3, column 8',
    '[1]: cannot read file broken.json: its syntax is broken',
    '[2]: cannot read file latin: line 2 is not valid UTF-8; save it as UTF-8',
    '[3]: missing file absent',
    '[4]: cannot read file .: it is a folder',
    '[5]: missing argument --port',
  ])
  same(
    await C.file('x'.repeat(5000))
      .load({ cwd })
      .then((result) => result._tag),
    'Left',
  )
}

export async function smoke() {
  const cwd = mkdtempSync(join(tmpdir(), 'smoke-'))
  for (const [name, contents] of Object.entries(FILES)) writeFileSync(join(cwd, name), contents)
  await load(cwd).finally(() => rmSync(cwd, { recursive: true }))

  // One core: the main entry's defaults hold here too.
  V.configure({ maxErrors: 1 })
  const limited = await C.constant([1, 2]).as(V.array(V.string)).load()
  V.configure({ maxErrors: 10_000 })
  same(limited._tag === 'Left' && limited.left.length, 1)
}
