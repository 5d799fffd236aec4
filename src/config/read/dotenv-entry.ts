// One entry of a `.env` file. A value is the one that the package dotenv gives. Where that would cut a value, keep
// its quotes or pass over a line, all in silence, this gives a fault.
import { breaksIn, replaced } from './text.js'

interface Sound {
  /** The offset at which the entry's last line ends. */
  readonly end: number
  readonly value: string
}

interface Faulty {
  readonly end: number
  /** Worded to follow "line 3". It never quotes: even what looks like a name may be a piece of a secret. */
  readonly fault: string
  /** How far the entry may have been meant to go on past its `end`. */
  readonly reach?: number
}

/** A line that is not `NAME=value` has no `name`. */
export type Entry = (Sound & { readonly name: string }) | (Faulty & { readonly name?: string })

const NOTHING = /^\s*(?:#|$)/
const NAME = /^\s*(?:export\s+)?([\w.-]+)\s*=\s*/

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from)
  return end < 0 ? text.length : end
}

export const lineFrom = (text: string, start: number): string => text.slice(start, endOfLine(text, start))

/** Whether the line that starts here is neither an entry, nor a comment, nor blank. */
const isOdd = (text: string, start: number): boolean =>
  ![NOTHING, NAME].some((pattern) => pattern.test(lineFrom(text, start)))

/** Where a sticky pattern's match ends, or 0. */
function past(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from
  return pattern.test(text) ? pattern.lastIndex : 0
}

/**
 * The ends that a quote may have, if a backslash escapes: the `latest`, which is the first one that is not
 * escaped, and the one that dotenv has `chosen`, which is the last up to there to end its line.
 */
function endsOfQuote(text: string, open: number): { latest: number; chosen?: number | undefined } {
  const quote = text.charAt(open)
  let chosen: number | undefined
  for (let at = text.indexOf(quote, open + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (past(/[^\S\n]*(?:[#\n]|$)/y, text, at + 1)) chosen = at
    if (text[at - 1] !== '\\') return { latest: at, chosen }
  }
  return { latest: text.length, chosen }
}

/** A fault in an entry that opens a quote. Reading goes on where dotenv would. */
function quoteFault(text: string, open: number, fault: string): Faulty {
  const { latest, chosen = open } = endsOfQuote(text, open)
  return { fault, end: endOfLine(text, chosen), reach: endOfLine(text, latest) }
}

/** `'C:\new\'` is whole, unless its quote closes again on a line that can belong to no other entry. */
function closesLater(text: string, open: number, close: number): boolean {
  const { chosen = close } = endsOfQuote(text, open)
  if (chosen <= close || /=\s*["'`]/.test(text.slice(close, chosen))) return false
  return isOdd(text, text.lastIndexOf('\n', chosen) + 1)
}

function quoted(text: string, open: number, line: number): Sound | Faulty {
  const quote = text.charAt(open)
  const close = text.indexOf(quote, open + 1)
  if (close < 0) return quoteFault(text, open, 'opens a quote that is never closed')

  const [inside, after] = [text.slice(open + 1, close), lineFrom(text, close + 1)]
  const mayBeEscaped = inside.endsWith('\\')
  if (!NOTHING.test(after) || (after.includes(quote) && (mayBeEscaped || after.startsWith('#')))) {
    const fault = inside.includes('\n')
      ? `opens a quote that ends in the middle of line ${line + breaksIn(inside)}`
      : 'has text after its closing quote; put a value that holds quotes in another kind of quote'
    return quoteFault(text, open, fault)
  }
  if (mayBeEscaped && closesLater(text, open, close))
    return quoteFault(
      text,
      open,
      'has an escaped quote; put a value that holds quotes in another kind of quote',
    )

  const value = quote === '"' ? replaced(replaced(inside, '\\n', '\n'), '\\r', '\r') : inside
  return { value, end: endOfLine(text, close) }
}

/** Whether the lines after `end` look like the rest of a value that has no quotes. */
function goesOn(value: string, text: string, end: number): boolean {
  if (value === '') return past(/\s*["'`]/y, text, end) > 0
  // A key's one line of Base64 may end in an equals sign, and so pass for an entry.
  if (value.startsWith('-----BEGIN ') && !value.includes('-----END '))
    return isOdd(text, past(/\n(?:\w+=+\n)?/y, text, end) || end)
  return /[\\,([{]$/.test(value) && isOdd(text, end + 1)
}

function bare(text: string, start: number, isSpaced: boolean): Sound | Faulty {
  const written = lineFrom(text, start)
  const end = start + written.length
  const hash = written.indexOf('#')
  if (hash >= 0 && !(hash === 0 ? isSpaced : /\s/.test(written.charAt(hash - 1))))
    return { end, fault: 'has a # that may start a comment; quote the value, or put a space before the #' }
  if (/^[‘’“”„]/.test(written)) return { end, fault: 'has typographic quotes; use straight ones' }
  // dotenv would start a new line there, and strip quotes from it.
  if (/[\u2028\u2029]/.test(written.trim())) return { end, fault: 'has a Unicode line separator; remove it' }
  const value = (hash < 0 ? written : written.slice(0, hash)).trim()
  return goesOn(value, text, end)
    ? { end, fault: 'has a value that may go on below it; quote the value, from its first line to its last' }
    : { end, value }
}

/** A line that is not `NAME=value`. It may still take later lines with it. */
function odd(text: string, start: number, written: string): Faulty {
  const [fault, end] = ['is not of the form NAME=value', start + written.length]
  const opening = /(?:^|[=:])\s*["'`]/.exec(written)
  if (opening) return quoteFault(text, start + opening.index + opening[0].length - 1, fault)
  // Git's mark of a conflict: what follows may be either side's.
  if (written.startsWith('<<<<<<<')) return { fault, end, reach: text.length }
  // dotenv takes the next line for the value of `NAME:`.
  const isHeading = /^\s*(?:export\s+)?[\w.-]+:$/.test(written)
  return { fault, end, reach: isHeading ? endOfLine(text, end + 1) : end }
}

/** The entry that starts at the offset `start`, which is where line number `line` starts. */
export function entryAt(text: string, start: number, line: number): Entry {
  const written = lineFrom(text, start)
  const [head, name] = NAME.exec(written) ?? []
  if (head === undefined || name === undefined) return odd(text, start, written)
  const at = start + head.length
  const isQuoted = /["'`]/.test(text.charAt(at))
  return { name, ...(isQuoted ? quoted(text, at, line) : bare(text, at, !head.endsWith('='))) }
}
