import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import * as V from 'pvalidator-ts'
import type * as C from 'pvalidator-ts/config'
import { onTestFinished } from 'vitest'

/** A folder with these files, which lasts for the test. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'config-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), contents)
  }
  return folder
}

/** The value, or else the lines of the report. Nothing comes from the test's own process. */
export async function outcome(config: C.Loadable<unknown, unknown>, options: C.LoadOptions = {}) {
  const result = await config.load({ env: {}, argv: [], ...options })
  return result._tag === 'Right' ? { value: result.right } : V.pretty(result.left).split('\n')
}

export const utf16le = (text: string) => Buffer.from(text, 'utf16le')
export const utf16be = (text: string) => utf16le(text).swap16()

/** The ways in which editors and shells save one text. */
export const SAVED: [string, (text: string) => string | Uint8Array][] = [
  ['plain UTF-8', (text) => text],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['a doubled byte-order mark', (text) => `\uFEFF\uFEFF${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['UTF-16LE with CRLF', (text) => utf16le(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
  ['UTF-16BE', (text) => utf16be(`\uFEFF${text}`)],
  ['UTF-16LE without a mark', utf16le],
  ['UTF-16BE without a mark', utf16be],
  ['no final line break', (text) => text.trimEnd()],
]
