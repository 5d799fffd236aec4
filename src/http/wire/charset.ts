// From bytes to text, as in the WHATWG Encoding standard. Bytes that are not text give `undefined`.
import { charsetOf } from './media-type.js'

const MARKS = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
] as const

/** The encoding that a media type names, by default UTF-8; or `undefined` if the platform knows no such one. */
export function encodingOf(mediaType: string): string | undefined {
  try {
    const { encoding } = new TextDecoder(charsetOf(mediaType))
    // The standard reads the two alike, but Node knows only a part of the first.
    return encoding === 'gbk' ? 'gb18030' : encoding
  } catch {
    return undefined
  }
}

function decoded(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
    if (encoding === 'utf-8') return decoder.decode(bytes)
    // In one call, Node reads windows-1252 as Latin-1, and workerd lets half of a surrogate pair through.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode()
    // Node gives these controls, which EUC-KR does not have, for the syllables that it does not know.
    return encoding === 'euc-kr' && /[\x80-\x9f]/.test(text) ? undefined : text
  } catch {
    return undefined
  }
}

/** A byte-order mark overrules the label, and is dropped. Text that is to be UTF-8 anyway may start with U+FEFF. */
export function labelledText(bytes: Uint8Array, mediaType: string): string | undefined {
  const labelled = encodingOf(mediaType)
  const [marked, mark = []] = MARKS.find(([, each]) => each.every((byte, at) => bytes[at] === byte)) ?? []
  const isKept = marked === 'utf-8' && labelled === 'utf-8'
  const encoding = marked ?? labelled
  return encoding && decoded(isKept ? bytes : bytes.subarray(mark.length), encoding)
}

/**
 * JSON and URL-encoded forms are UTF-8 whatever their label, and some clients label everything as Latin-1.
 * So the label counts only for bytes that cannot be such UTF-8, in which there is no zero.
 */
export function utf8Text(bytes: Uint8Array, mediaType: string): string | undefined {
  const text = decoded(bytes, 'utf-8')?.replace(/^\uFEFF/, '')
  if (text !== undefined && !text.includes('\0')) return text
  return (encodingOf(mediaType) ?? 'utf-8') === 'utf-8' ? text : labelledText(bytes, mediaType)
}
