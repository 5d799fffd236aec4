// `dotenv` reads the values. It skips a line that it cannot read, and cuts or keeps what is ambiguous, all
// in silence. So each entry is marked off and checked here first.
import { parse } from 'dotenv'

export interface Dotenv {
  /** The value of each variable; `undefined` where its entry is broken. */
  readonly values: ReadonlyMap<string, string | undefined>
  /** These give line numbers, never text: even what looks like a name may be a piece of a secret. */
  readonly faults: readonly string[]
  /** Whether the file was read to its end. */
  readonly complete: boolean
}

/** After so many, it is some other kind of file. */
const MAX_FAULTS = 10

const NAME = /^\s*(?:export\s+)?([\w.-]+)\s*=\s*/

/** Where a value ends, or what is wrong with it; and the last line that it takes up. */
type Extent = { readonly last: number } & ({ readonly written: string } | { readonly fault: string })

function quoted(lines: readonly string[], first: number, start: string): Extent {
  const quote = start.charAt(0)
  let last = first
  let line: string | undefined = start.slice(1)
  const inside: string[] = []
  for (; line !== undefined && !line.includes(quote); line = lines[++last]) inside.push(line)
  if (line === undefined) return { last: first, fault: 'opens a quote that is never closed' }

  const end = line.indexOf(quote)
  const after = line.slice(end + 1)
  const isEscaped = line[end - 1] === '\\' && after.includes(quote)
  if (!isEscaped && /^\s*(?:#|$)/.test(after) && !(after.startsWith('#') && after.includes(quote)))
    return { last, written: quote + [...inside, line.slice(0, end)].join('\n') + quote }
  return last > first
    ? { last, fault: `opens a quote that ends in the middle of line ${last + 1}` }
    : {
        last,
        fault: 'has text after its closing quote; put a value that holds quotes in another kind of quote',
      }
}

function bare(last: number, start: string, spaced: boolean): Extent {
  const hash = start.indexOf('#')
  if (hash >= 0 && !(hash === 0 ? spaced : /\s/.test(start.charAt(hash - 1))))
    return { last, fault: 'has a # that may start a comment; quote the value, or put a space before the #' }
  if (/^[‘’“”„]/.test(start)) return { last, fault: 'has typographic quotes; use straight ones' }
  // The parser would start a new line there, and strip quotes from it.
  if (/[\u2028\u2029]/.test(start.trim())) return { last, fault: 'has a Unicode line separator; remove it' }
  return { last, written: start }
}

export function parseDotenv(text: string): Dotenv {
  const lines = text.split('\n')
  const values = new Map<string, string | undefined>()
  const faults: string[] = []
  let at = 0
  for (; at < lines.length && faults.length < MAX_FAULTS; at++) {
    const line = lines[at] ?? ''
    if (/^\s*(?:#|$)/.test(line)) continue
    const [head, name] = NAME.exec(line) ?? []
    if (head === undefined || name === undefined) {
      faults.push(`line ${at + 1} is not of the form NAME=value`)
      continue
    }
    const start = line.slice(head.length)
    const extent = /^["'`]/.test(start) ? quoted(lines, at, start) : bare(at, start, !head.endsWith('='))
    if ('fault' in extent) faults.push(`line ${at + 1} ${extent.fault}`)
    // The fast parser takes linear time. A fixed name keeps `__proto__` a name like any other.
    values.set(name, 'fault' in extent ? undefined : parse(`VALUE=${extent.written}`, { fast: true }).VALUE)
    at = extent.last
  }
  return { values, faults, complete: at >= lines.length }
}
