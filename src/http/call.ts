import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../model/data.js'
import type { Failure } from '../model/failure.js'
import { ValidationError } from '../validator/error.js'
import { encodeRequest, type AnyInput } from './encode.js'
import { PROBLEM_JSON, problemDecoder, type Problem } from './problem.js'
import type { Route } from './route.js'
import type { CallError, CallOptions } from './types.js'
import { bytesOf, mediaTypeOf, receive } from './wire/receive.js'
import { fromJson } from './wire/text.js'

const REDIRECTS = [301, 302, 303, 307, 308]

/** Enough for any problem that `handle` sends. */
const UNDECLARED_BYTES = 2 ** 20

const listing = (failures: readonly Failure<unknown>[]): string => new ValidationError(failures).message

function networkError({ name }: Route, cause: unknown, signal?: AbortSignal): CallError {
  // The cause's own message may quote the URL.
  return {
    code: 'network',
    message: `${name}: ${signal?.aborted ? 'aborted' : 'the connection failed'}`,
    cause,
  }
}

async function statusError({ name }: Route, response: Response): Promise<CallError> {
  const { status, headers } = response
  const bytes = await bytesOf(response, UNDECLARED_BYTES)
  const text = bytes._tag === 'Right' ? new TextDecoder().decode(bytes.right) : ''
  const message = `${name}: unexpected status ${status}`
  return { code: 'status', message, status, headers, text, problem: problemIn(response, text) }
}

const isProblem = ({ headers }: Response): boolean =>
  mediaTypeOf(headers.get('content-type')) === PROBLEM_JSON

function problemIn(response: Response, text: string): Problem | undefined {
  const parsed = isProblem(response) ? fromJson(text) : undefined
  const result = parsed?._tag === 'Right' ? problemDecoder.check(parsed.right) : undefined
  return result?._tag === 'Right' ? result.right : undefined
}

async function readReply(
  route: Route,
  response: Response,
  signal?: AbortSignal,
): Promise<Either<CallError, unknown>> {
  const { status, headers } = response
  if (!route.responses.has(status)) return left(await statusError(route, response))
  const format = route.responses.get(status)
  if (!format) return right({ status, body: undefined, headers })

  // `handle` refuses requests with statuses that the endpoint may have declared for replies of its own.
  const spare = isProblem(response) ? response.clone() : undefined
  const refusal = spare && (await statusError(route, spare))
  discard(spare)
  const body = await receive(format, response)
  if (body._tag === 'Right') return right({ status, body: body.right, headers })
  if ('cause' in body.left) return left(networkError(route, body.left.cause, signal))
  if (refusal?.code === 'status' && refusal.problem) return left(refusal)
  const { failures } = body.left
  const message = `${route.name}: the reply ${status} is not valid\n${listing(failures)}`
  return left({ code: 'reply', message, status, failures })
}

/** Frees the connection of a body that was not read to its end. */
function discard(response: Response | undefined): void {
  response?.body?.cancel().catch(() => undefined)
}

export async function call(
  route: Route,
  baseUrl: string | URL,
  input: AnyInput = {},
  { fetch: send = fetch, signal }: CallOptions = {},
): Promise<Either<CallError, unknown>> {
  const base = String(baseUrl)
  if (/[?#]/.test(base)) throw new TypeError(`${route.name}: the base URL must have no query and no fragment`)
  const request = encodeRequest(route, input)
  if (request._tag === 'Left') {
    const message = `${route.name}: the request is not valid\n${listing(request.left)}`
    return left({ code: 'request', message, failures: request.left })
  }

  const { url, headers, body } = request.right
  let response: Response
  try {
    response = await send(base.replace(/\/$/, '') + url, {
      method: route.method,
      headers,
      ...(body !== undefined && { body }),
      ...(signal && { signal }),
      // A redirect that the endpoint declares is its answer.
      ...(REDIRECTS.some((status) => route.responses.has(status)) && { redirect: 'manual' }),
    })
  } catch (cause) {
    return left(networkError(route, cause, signal))
  }
  try {
    return await readReply(route, response, signal)
  } finally {
    discard(response)
  }
}
