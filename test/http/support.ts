import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import type { Either } from 'fp-ts/lib/Either.js'
import type * as H from 'pvalidator-ts/http'
import { leftOf } from '../support/results.js'

/** Serves on a free port of the loopback interface. */
export async function listen(fetch: (request: Request) => unknown) {
  const server = serve({ fetch, port: 0, hostname: '127.0.0.1' }) as Server
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  const close = async () => {
    server.closeAllConnections()
    await once(server.close(), 'close')
  }
  return { base: `http://127.0.0.1:${port}`, port, close }
}

export const BASE = 'http://127.0.0.1'

export const get = (path: string, headers: HeadersInit = {}) => new Request(BASE + path, { headers })

export const post = (
  body: BodyInit | null,
  type?: string,
  path = '/',
  headers: Record<string, string> = {},
) =>
  new Request(BASE + path, {
    method: 'POST',
    body,
    headers: { ...(type && { 'content-type': type }), ...headers },
    duplex: 'half',
  } as RequestInit)

/** A `fetch` that hands the request to a handler in this process. */
export const through = (handler: (request: Request) => Response | Promise<Response>) => ({
  fetch: (url: string, init: RequestInit) => handler(new Request(url, init)),
})

export function rightOf<A>(result: Either<unknown, A>) {
  if (result._tag === 'Left') throw new Error(`expected a success: ${JSON.stringify(result.left)}`)
  return result.right
}

/** The status of a problem, and then each error as one line. */
export const linesOf = ({ status, errors }: H.Problem) => [
  status,
  ...errors.map((error) => `${error.in} ${error.pointer}: ${error.detail}`),
]

export const refusal = async (decoding: Promise<Either<H.Problem, unknown>>) =>
  linesOf(leftOf(await decoding))
