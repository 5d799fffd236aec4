// A `.env` file is shared with shells and other tools, so a line that cannot be read is no problem in itself.
// It puts in doubt each variable that it may set or swallow, and is reported if one of those is asked for.
import { entryAt, lineFrom } from './dotenv-entry.js'
import type { Unreadable } from './reading.js'
import { breaksIn, notUtf8 } from './text.js'

export interface Fault extends Unreadable {
  readonly line: number
}

/** The last word on each variable: its value, or the fault that puts it in doubt. */
export type Variables = ReadonlyMap<string, string | Fault>

/** Bounds the memory, which is many times the size of a file of short names. */
const MAX_NAMES = 1_000_000

/** After so many, it is some other kind of file. */
const MAX_FAULTS = 10_000

/** A blank line, or a comment as `.env`, INI or JavaScript has it. */
const COMMENT = /^\s*(?:[#;]|\/\/|$)/

const ASSIGNED = /(?<![\w.-])[\w.-]+(?=\s*=)/g

/** Any word but the `NAME` of `$NAME`, which only reads it. */
const MENTIONED = /(?<![\w$]|\$\{)\w[\w.-]*/g

function* matchesOf(pattern: RegExp, text: string): Generator<string> {
  for (const [match] of text.matchAll(pattern)) yield match
}

/** The variables that a faulty entry may be meant to set: `A=x#y B=1`, `set A=1`, `A: 1`, `CAFÉ=1`. */
function* namesIn(written: string, isOdd: boolean): Generator<string> {
  yield* matchesOf(ASSIGNED, written)
  if (!isOdd) return
  yield* matchesOf(MENTIONED, written)
  yield written
    .slice(0, Math.max(written.indexOf('='), 0))
    .replace(/^\s*export\s/, '')
    .trim()
}

/** A shell's `export A B`, of variables that have their values already. */
function onlyExports(written: string, variables: Variables): boolean {
  const [keyword] = /^\s*export\s/.exec(written) ?? []
  if (!keyword) return false
  for (const name of matchesOf(/\S+/g, written.slice(keyword.length))) if (!variables.has(name)) return false
  return true
}

/** If `isLossy`, U+FFFD stands for bytes that are not UTF-8. */
export function parseDotenv(text: string, isLossy = false): Variables | Unreadable {
  const tooMany = { reason: `it has more than ${MAX_NAMES} names` }
  const variables = new Map<string, string | Fault>()
  let faults = 0
  let swallowing: { readonly fault: Fault; readonly reach: number } | undefined

  for (let start = 0, line = 1; start < text.length; line++) {
    const first = lineFrom(text, start)
    if (COMMENT.test(first) || onlyExports(first, variables)) {
      start += first.length + 1
      continue
    }
    const entry = entryAt(text, start, line)
    const written = text.slice(start, entry.end)
    if (swallowing && start > swallowing.reach) swallowing = undefined

    if ('fault' in entry) {
      if (++faults > MAX_FAULTS)
        return { reason: `more than ${MAX_FAULTS} of its lines are not of the form NAME=value` }
      const fault = swallowing?.fault ?? { line, reason: `line ${line} ${entry.fault}` }
      for (const name of namesIn(written, entry.name === undefined))
        if (variables.set(name, fault).size > MAX_NAMES) return tooMany
      swallowing = { fault, reach: Math.max(entry.reach ?? 0, swallowing?.reach ?? 0) }
    } else {
      const isGarbled = isLossy && entry.value.includes('\uFFFD')
      const value = isGarbled ? garbled(written, line) : entry.value
      if (variables.set(entry.name, swallowing?.fault ?? value).size > MAX_NAMES) return tooMany
    }
    start = entry.end + 1
    line += breaksIn(written)
  }
  return variables
}

function garbled(written: string, firstLine: number): Fault {
  const line = firstLine + breaksIn(written.slice(0, written.indexOf('\uFFFD')))
  return { line, ...notUtf8(line) }
}
