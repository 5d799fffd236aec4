// Reads the body of a request or a reply, within its limit.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Outcome } from '../../engine/outcome.js'
import { left, right } from '../../model/data.js'
import type { Failure } from '../../model/failure.js'
import type { Node } from '../../model/node.js'
import { read, rejected } from './reader.js'
import type { Result } from './send.js'
import { expectsAbsence } from './shape.js'

/** A body as it goes out. */
export interface Content {
  readonly type: string
  readonly content: string | Blob
}

/** A body as it came in. */
interface Incoming {
  readonly bytes: Uint8Array<ArrayBuffer>
  /** The `Content-Type` header. */
  readonly type: string
  /** Hands on the bytes as text, if they are valid in their character set. */
  readonly withText: (next: (text: string) => Outcome) => Outcome
}

/** The run-time side of a `Body`. */
export interface Format {
  readonly kind: 'json' | 'form' | 'text'
  readonly node: Node
  readonly maxBytes: number
  readonly mediaTypes: readonly string[]
  readonly parse: (incoming: Incoming) => Outcome | Promise<Outcome>
  readonly write: (value: unknown) => Result<Content | undefined>
}

/** Why a body was refused. `cause` is there if the connection failed. */
interface Refusal {
  readonly status: 400 | 413 | 415
  readonly failures: Failure<unknown>[]
  readonly cause?: unknown
}

const refusal = (status: Refusal['status'], error: string): Refusal => ({
  status,
  failures: rejected(error).left,
})

export const mediaTypeOf = (header: string | null): string =>
  (header ?? '').replace(/;.*/, '').trim().toLowerCase()

export const readAbsent = (node: Node): Outcome =>
  expectsAbsence(node) ? read(node, undefined) : rejected('is required')

/** Reads no further than the first chunk past the limit. */
export async function bytesOf(
  { body, headers }: Request | Response,
  maxBytes: number,
): Promise<Either<Refusal, Uint8Array<ArrayBuffer>>> {
  const tooLarge = left(refusal(413, `must be at most ${maxBytes} bytes`))
  if (Number(headers.get('content-length')) > maxBytes) return tooLarge
  if (!body) return right(new Uint8Array())
  const reader = body.getReader()
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if ((size += next.value.length) > maxBytes) return tooLarge
      chunks.push(next.value)
    }
  } catch (cause) {
    return left({ ...refusal(400, 'ended before it was complete'), cause })
  } finally {
    // Cancelling a request's stream would close the connection before the answer is sent.
    reader.releaseLock()
  }
  const bytes = new Uint8Array(size)
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0)
  return right(bytes)
}

function decoderFor(type: string, keepsMark: boolean): TextDecoder | undefined {
  const charset = /;\s*charset="?([^\s";]+)/i.exec(type)?.[1]
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: keepsMark })
  } catch {
    return undefined
  }
}

export async function receive(
  format: Format,
  message: Request | Response,
): Promise<Either<Refusal, unknown>> {
  const type = message.headers.get('content-type') ?? ''
  const mediaType = mediaTypeOf(type)
  const otherType = left(refusal(415, `must be of the media type ${format.mediaTypes.join(' or ')}`))
  const fits =
    format.mediaTypes.includes(mediaType) ||
    (format.mediaTypes.includes('application/json') && /^application\/.+\+json$/.test(mediaType))
  if (mediaType && !fits) return otherType
  const decoder = decoderFor(type, format.kind === 'text')
  if (!decoder) return left(refusal(415, 'has an unknown character set'))

  const received = await bytesOf(message, format.maxBytes)
  if (received._tag === 'Left') return received
  const bytes = received.right
  if (!mediaType && bytes.length > 0) return otherType

  const withText: Incoming['withText'] = (next) => {
    let text: string
    try {
      text = decoder.decode(bytes)
    } catch {
      return rejected('is not valid text in its character set')
    }
    return next(text)
  }
  const result = mediaType ? await format.parse({ bytes, type, withText }) : readAbsent(format.node)
  return result._tag === 'Left' ? left({ status: 400, failures: result.left }) : result
}
