// From bytes to text: the one place that knows how editors and shells save files.
import { isUtf8 } from 'node:buffer'
import type { Unreadable } from './reading.js'

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32'

const MARKS: readonly (readonly [string, Encoding])[] = [
  ['fffe0000', 'UTF-32'],
  ['0000feff', 'UTF-32'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
]

/** Whether the first pair of bytes, and most others, are a Latin character with its zero byte at `zero`. */
function looksWide(bytes: Buffer, zero: 0 | 1): boolean {
  const isLatin = (at: number): boolean => bytes[at + zero] === 0 && Boolean(bytes[at + 1 - zero])
  if (!isLatin(0)) return false
  let latin = 0
  for (let at = 0; at < bytes.length; at += 2) if (isLatin(at)) latin++
  return latin > bytes.length / 4
}

function encodingOf(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4)
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1]
  return marked ?? (looksWide(bytes, 1) ? 'UTF-16LE' : looksWide(bytes, 0) ? 'UTF-16BE' : 'UTF-8')
}

function firstBadLine(bytes: Buffer): number {
  let line = 1
  for (let from = 0; ; line++) {
    const to = bytes.indexOf('\n', from)
    if (to < 0 || !isUtf8(bytes.subarray(from, to))) return line
    from = to + 1
  }
}

const refuse = (fault: string): Unreadable => ({ reason: `${fault}; save it as UTF-8` })

export const notUtf8 = (line: number): Unreadable => refuse(`line ${line} is not valid UTF-8`)

const PIECE = 2 ** 16

/** `replaceAll`, for one character or two that differ. It goes piece by piece, as V8's takes tens of bytes for each match. */
export function replaced(text: string, sought: string, by: string): string {
  if (!text.includes(sought)) return text
  const pieces: string[] = []
  for (let from = 0, to; from < text.length; from = to) {
    to = from + PIECE + Number(text.startsWith(sought, from + PIECE - 1))
    pieces.push(text.slice(from, to).split(sought).join(by))
  }
  return pieces.join('')
}

const tidied = (text: string): string =>
  replaced(replaced(text.replace(/^\uFEFF+/, ''), '\r\n', '\n'), '\r', '\n')

/** The text, with no byte-order mark and with `\n` for each line break. A code page is never guessed. */
export function decodeText(bytes: Buffer): { readonly value: string } | Unreadable {
  const encoding = encodingOf(bytes)
  if (encoding === 'UTF-32') return refuse('it is in UTF-32')
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    if (encoding !== 'UTF-8') return refuse(`it is not valid ${encoding}`)
    return { ...notUtf8(firstBadLine(bytes)), ...(!bytes.includes(0) && { lossy: tidied(bytes.toString()) }) }
  }
  if (text.includes('\0')) return refuse('it holds NUL bytes, so it is binary or mixes encodings')
  return { value: tidied(text) }
}

/** The number of line breaks. Splitting would take many times the text's size in memory. */
export function breaksIn(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}
