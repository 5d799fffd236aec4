// The part of GitHub that the application uses. Each reply is validated, and only these fields are kept.
import ky, { HTTPError } from 'ky'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'

export const authorize = H.endpoint({
  method: 'GET',
  path: '/login/oauth/authorize',
  query: { client_id: V.string, redirect_uri: V.urlFromString, state: V.string },
  responses: { 302: H.empty },
})

export const exchangeCode = H.endpoint({
  method: 'POST',
  path: '/login/oauth/access_token',
  body: H.form(V.struct({ client_id: V.string, client_secret: V.string, code: V.string })),
  // A refused code comes with status 200 too.
  responses: { 200: V.union(V.struct({ access_token: V.string }), V.struct({ error: V.string })) },
})

const paged = {
  method: 'GET',
  query: { per_page: V.intFromString, page: V.intFromString },
  // GitHub verifies the token; a client only sends it.
  auth: H.bearer(() => false),
} as const

export const listRepositories = H.endpoint({
  ...paged,
  path: '/orgs/:org/repos',
  params: { org: V.string },
  responses: { 200: V.array(V.struct({ name: V.string })), 404: V.struct({ message: V.string }) },
})

export const Contributor = V.struct({ login: V.string, contributions: V.integer.andThen(V.nonNegative()) })
export type Contributor = V.Output<typeof Contributor>

export const listContributors = H.endpoint({
  ...paged,
  path: '/repos/:owner/:repo/contributors',
  params: { owner: V.string, repo: V.string },
  // 204 is the answer for a repository without commits.
  responses: { 200: V.array(Contributor), 204: H.empty },
})

/** Options for one call: ky follows redirects and retries a GET, and `timeout` bounds all of that. */
export const callOptions = (timeout: number, signal: AbortSignal): H.CallOptions => ({
  signal: AbortSignal.any([signal, AbortSignal.timeout(Math.ceil(timeout))]),
  fetch: (url, init) =>
    ky(url, { ...init, timeout: false, retry: 2 }).catch((error: unknown) => {
      // Whether a status is an error is for the endpoint to say.
      if (error instanceof HTTPError) return error.response
      throw error
    }),
})
