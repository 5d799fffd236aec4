import type { Either } from 'fp-ts/lib/Either.js'
import type { Outcome } from '../engine/outcome.js'
import { left, right } from '../model/data.js'
import type { Node } from '../model/node.js'
import { matchPath } from './path.js'
import { errorsIn, problem, type Problem, type ProblemError } from './problem.js'
import type { Named, Route } from './route.js'
import { collect, fromUrlEncoded, grouped, hasName, readParameter, type Values } from './wire/fields.js'
import { receive } from './wire/receive.js'
import { expectsList } from './wire/shape.js'

/** The platform joins the lines of a repeated header with commas. */
function headerValues(text: string | null, node: Node): Values {
  if (text === null) return []
  if (!expectsList(node)) return [text]
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean)
}

const readAll = (parameters: Named, valuesOf: (name: string, node: Node) => Values): Outcome =>
  collect(parameters.map(([name, node]) => [name, readParameter(node, valuesOf(name, node))]))

async function readBody({ body, name }: Route, request: Request): ReturnType<typeof receive> {
  if (!body) return right(undefined)
  if (request.bodyUsed) throw new TypeError(`${name}: the request's body has been read already; pass a clone`)
  if (!/^(?:identity)?$/i.test(request.headers.get('content-encoding') ?? ''))
    return left({ status: 415, failures: [{ path: [], error: 'must not be compressed' }] })
  return receive(body, request)
}

export async function decode(route: Route, request: Request): Promise<Either<Problem, unknown>> {
  const url = new URL(request.url)
  const variables = matchPath(route.segments, url.pathname)
  if (!variables) return left(problem(404))
  const methods: string[] = route.method === 'GET' ? ['GET', 'HEAD'] : [route.method]
  if (!methods.includes(request.method)) return left({ ...problem(405), allow: methods.join(', ') })

  const verified = await route.auth?.authenticate(request)
  if (typeof verified === 'string')
    return left(problem(401, [{ in: 'header', pointer: '/authorization', detail: verified }]))

  const body = await readBody(route, request)
  if (body._tag === 'Left' && body.left.status !== 400)
    return left(problem(body.left.status, errorsIn('body', body.left.failures)))

  const errors: ProblemError[] = []
  const outputOf = (part: ProblemError['in'], result: Outcome): unknown =>
    result._tag === 'Right' ? result.right : errors.push(...errorsIn(part, result.left))
  const query = grouped(fromUrlEncoded(url.search.slice(1)).filter(hasName))
  const decoded = {
    params: outputOf(
      'path',
      readAll(route.params, (name) => [variables.get(name) ?? null]),
    ),
    query: outputOf(
      'query',
      readAll(route.query, (name) => query.get(name) ?? []),
    ),
    headers: outputOf(
      'header',
      readAll(route.headers, (name, node) => headerValues(request.headers.get(name), node)),
    ),
    body: outputOf('body', body._tag === 'Left' ? left(body.left.failures) : body),
    ...verified,
  }
  return errors.length > 0 ? left(problem(400, errors)) : right(decoded)
}
