// The kinds of body. Each says how its validator's input is read and written.
import type { Outcome } from '../engine/outcome.js'
import { right } from '../model/data.js'
import { checkedLimit } from '../model/limit.js'
import type { Node } from '../model/node.js'
import { nodeOf } from '../validator/implementation.js'
import type { ValidatorOf } from '../validator/types.js'
import { BROKEN_ESCAPE, fromUrlEncoded, hasName, toUrlEncoded } from './wire/fields.js'
import { entriesOf, fromMultipart, isText, readForm, toMultipart, type Entry } from './wire/form.js'
import { read, rejected } from './wire/reader.js'
import { mediaTypeOf, readAbsent, type Content, type Format } from './wire/receive.js'
import { send, type Carrier } from './wire/send.js'
import { fromJson, toJson, wellFormed } from './wire/text.js'

/** The body of a request or a reply, which decodes to a `T`. `json`, `form` and `text` make one. */
export interface Body<T> {
  /** For the type checker only. */
  readonly '~body': T
}

/** Options of a body. */
export interface BodyOptions {
  /** The most bytes that are read. Default 1 MiB. */
  readonly maxBytes?: number | undefined
}

/** Options of a JSON or text body. */
export interface MediaOptions extends BodyOptions {
  /** The one media type to read and write, in place of `application/json` or `text/plain`. */
  readonly mediaType?: string | undefined
}

const URL_ENCODED = 'application/x-www-form-urlencoded'
export const MULTIPART = 'multipart/form-data'

function body({ maxBytes = 2 ** 20 }: BodyOptions, format: Omit<Format, 'maxBytes'>): never {
  checkedLimit('maxBytes', maxBytes)
  // The format is untyped, as a validator's tree is; the caller's return type says what it gives.
  return { format: { ...format, maxBytes } } as never
}

/** Writes a body, or none if `pack` gives `undefined`. */
const writer =
  <Wire>(
    node: Node,
    carrier: Pick<Carrier<Wire | undefined>, 'pack'> & Omit<Carrier<Wire>, 'pack'>,
    toContent: (wire: Wire) => Content,
  ): Format['write'] =>
  (value) => {
    const sent = send<Wire | undefined>(node, value, {
      pack: (input) => (input === undefined ? undefined : carrier.pack(input)),
      unpack: (wire) => (wire === undefined ? readAbsent(node) : carrier.unpack(wire)),
      textual: carrier.textual,
    })
    return sent._tag === 'Left' ? sent : right(sent.right === undefined ? undefined : toContent(sent.right))
  }

/** A JSON body: `application/json`, or a type that ends in `+json`. */
export function json<T>(decoder: ValidatorOf<unknown, unknown, T>, options: MediaOptions = {}): Body<T> {
  const node = nodeOf(decoder)
  const type = mediaTypeOf(options.mediaType ?? 'application/json')
  const unpack = (text: string): Outcome => {
    if (text === '') return readAbsent(node)
    const parsed = fromJson(text)
    return parsed._tag === 'Left' ? parsed : read(node, parsed.right)
  }
  return body(options, {
    kind: 'json',
    node,
    mediaTypes: [type],
    parse: ({ withText }) => withText(unpack),
    write: writer(node, { pack: toJson, unpack, textual: false }, (content) => ({ type, content })),
  })
}

/**
 * A form, URL-encoded or multipart. The decoder gets an object of texts and files.
 * @example H.form(V.struct({ title: V.string, tag: H.many(V.string), draft: H.flag, cover: H.file }))
 */
export function form<T>(decoder: ValidatorOf<unknown, unknown, T>, options: BodyOptions = {}): Body<T> {
  const node = nodeOf(decoder)
  return body(options, {
    kind: 'form',
    node,
    mediaTypes: [URL_ENCODED, MULTIPART],
    async parse({ bytes, type, withText }) {
      if (mediaTypeOf(type) === MULTIPART) {
        const entries = await fromMultipart(bytes, type)
        return entries ? readForm(node, entries) : rejected('is not a valid multipart form')
      }
      return withText((text) => {
        const entries = fromUrlEncoded(text)
        return entries.every(hasName) ? readForm(node, entries) : rejected(BROKEN_ESCAPE)
      })
    },
    write: writer<Entry[]>(
      node,
      {
        pack: (input) => (input === null ? undefined : entriesOf(node, input)),
        unpack: (entries) => readForm(node, entries),
        textual: true,
      },
      (entries) =>
        entries.every(isText) ? { type: URL_ENCODED, content: toUrlEncoded(entries) } : toMultipart(entries),
    ),
  })
}

/** A text body. */
export function text<T, H>(
  validator: ValidatorOf<unknown, string, T, H>,
  options: MediaOptions = {},
): Body<H extends 'same' ? string : T> {
  const node = nodeOf(validator)
  const mediaType = mediaTypeOf(options.mediaType ?? 'text/plain')
  const unpack = (content: string): Outcome => read(node, content)
  return body(options, {
    kind: 'text',
    node,
    mediaTypes: [mediaType],
    parse: ({ withText }) => withText(unpack),
    write: writer(
      node,
      { pack: (input) => (input === null ? undefined : wellFormed(input)), unpack, textual: true },
      (content) => ({
        type: `${mediaType}; charset=utf-8`,
        content,
      }),
    ),
  })
}

/** A reply without a body, as for 204 or a redirect. */
export const empty = { format: undefined } as unknown as Body<undefined>

/** The format of a body: `undefined` for `empty`, `null` for what is no body at all. */
export const formatOf = (given: unknown): Format | undefined | null =>
  typeof given === 'object' && given && 'format' in given ? (given.format as Format | undefined) : null
