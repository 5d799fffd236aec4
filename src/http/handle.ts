import { left, right } from '../model/data.js'
import { ValidationError } from '../validator/error.js'
import { decode } from './decode.js'
import { problem, problemDecoder, problemResponse } from './problem.js'
import type { Route } from './route.js'
import type { HandleOptions, HeadersGiven } from './types.js'
import { under } from './wire/fields.js'
import { rejected } from './wire/reader.js'
import type { Result } from './wire/send.js'

interface AnyReply {
  readonly status?: number
  readonly body?: unknown
  readonly headers?: HeadersGiven
}

export type AnyHandler = (
  input: unknown,
  request: Request,
) => AnyReply | undefined | Promise<AnyReply | undefined>

/** These describe the bytes. Copied from an upstream reply, they would describe other bytes than ours. */
const FRAMING = ['content-length', 'content-encoding', 'transfer-encoding']

function toResponse({ method, responses }: Route, reply: AnyReply | undefined): Result<Response> {
  if (reply instanceof Response) return rejected('must be a status and a body, not a Response')
  if (problemDecoder.isValid(reply)) return right(problemResponse(problemDecoder.f(reply)))
  const status = reply?.status
  if (status === undefined || !responses.has(status))
    return rejected(`must be ${[...responses.keys()].join(' or ')}`, ['status'])

  const format = responses.get(status)
  if (!format && reply?.body !== undefined) return rejected('must be left out', ['body'])
  const written = format ? format.write(reply?.body) : right(undefined)
  if (written._tag === 'Left') return left(under(written.left, 'body'))

  let headers: Headers
  try {
    headers = new Headers(reply?.headers)
  } catch {
    // The platform's message quotes the value.
    return rejected('have a name or a value that cannot travel', ['headers'])
  }
  // The reply to HEAD, and a 304, describe a body that they do not have.
  if (written.right || (method !== 'HEAD' && status !== 304)) for (const name of FRAMING) headers.delete(name)
  if (written.right) headers.set('content-type', written.right.type)
  return right(new Response(written.right?.content ?? null, { status, headers }))
}

export const handle =
  (route: Route, handler: AnyHandler, { onInvalidReply }: HandleOptions = {}) =>
  async (request: Request): Promise<Response> => {
    const decoded = await decode(route, request)
    if (decoded._tag === 'Left') return problemResponse(decoded.left)
    const response = toResponse(route, await handler(decoded.right, request))
    if (response._tag === 'Right') return response.right

    const error = new ValidationError(response.left)
    if (onInvalidReply) onInvalidReply(error, request)
    else console.error(`${route.name}: the handler's reply is not valid\n${error.message}`)
    return problemResponse(problem(500))
  }
