// Parsers quote their input in their errors, and it may hold a secret. So only positions and fixed words are kept.
import type { Reading } from './reading.js'

/** What the errors of the common parsers have: `smol-toml` and `json5`, `yaml`, `js-yaml`. */
interface ParserError extends Position {
  readonly linePos?: readonly Position[]
  readonly mark?: Position
  readonly code?: unknown
}

interface Position {
  readonly line?: unknown
  readonly column?: unknown
  readonly col?: unknown
  readonly lineNumber?: unknown
  readonly columnNumber?: unknown
}

const at = (line: unknown, column: unknown, base = 1): string =>
  typeof line === 'number' && typeof column === 'number'
    ? ` at line ${line + 1 - base}, column ${column + 1 - base}`
    : ''

function faultOf(thrown: unknown, text: string): string {
  const error = (thrown ?? {}) as ParserError
  const { line, lineNumber, column, col, columnNumber } = error.linePos?.[0] ?? error
  const { code, mark } = error
  const position = at(line ?? lineNumber, column ?? col ?? columnNumber) || at(mark?.line, mark?.column, 0)
  const isName = typeof code === 'string' && /^[A-Z]+(?:_[A-Z]+)+$/.test(code) && !text.includes(code)
  return position + (isName ? ` (${code.toLowerCase().replaceAll('_', ' ')})` : '')
}

/** Whether some JSON begins with this text. */
function beginsJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch (error) {
    const { message } = error as SyntaxError
    const position = /^[^"]* at position (\d+)/.exec(message)?.[1]
    return message.startsWith('Unexpected end') || Number(position) >= text.length
  }
}

/** `JSON.parse` gives no position for a stray character, so the first one is found by bisection. */
function jsonFault(text: string): string {
  if (beginsJson(text)) return ': it ends too early'
  let [good, bad] = [0, text.length]
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1
    if (beginsJson(text.slice(0, middle))) good = middle
    else bad = middle
  }
  const before = text.slice(0, good)
  const position = at(before.split('\n').length, good - before.lastIndexOf('\n'))
  const rest = text.slice(good, good + 2)
  if (/^(?:\/[/*]|#)/.test(rest)) return `${position} (JSON has no comments)`
  return /^[}\]]/.test(rest) && before.trimEnd().endsWith(',')
    ? `${position} (JSON has no trailing commas)`
    : position
}

export async function parseDocument(text: string, parse: (text: string) => unknown): Promise<Reading> {
  try {
    return { value: await parse(text) }
  } catch (thrown) {
    if (text.trim() === '') return { reason: 'it is empty' }
    return parse === JSON.parse
      ? { reason: `its JSON syntax is broken${jsonFault(text)}` }
      : { reason: `its syntax is broken${faultOf(thrown, text)}` }
  }
}
