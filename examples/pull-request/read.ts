import { readFileSync } from 'node:fs'
import * as V from 'pvalidator-ts'

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read',
}

const cause = (_path: string, thrown: unknown): string =>
  CAUSES[(thrown as NodeJS.ErrnoException).code ?? ''] ?? `cannot be read: ${String(thrown)}`

/** JSON starts with an ASCII character, so even without a byte-order mark a zero byte gives UTF-16 away. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff || second === 0) return 'utf-16le'
  return first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8'
}

const decode = (bytes: Uint8Array): string =>
  new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)

/** From the path of a file to the JSON in it. */
export const jsonFile = V.attempt((path: string) => readFileSync(path), cause)
  .andThen(V.attempt(decode, 'is not valid UTF-8 or UTF-16 text'))
  .andThen(V.jsonFromString)
