// The application's own endpoints, and their OpenAPI document.
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { Contributor } from './github.js'

const message = (description: string): V.Decoder<{ message: string }> =>
  V.struct({ message: V.string }).describe({ description })

export const organization = H.endpoint({
  method: 'GET',
  path: '/org/:name',
  summary: "Add up the contributors of an organization's repositories",
  params: {
    name: V.matches(/^[A-Za-z0-9][A-Za-z0-9-]{0,38}$/).describe({ description: 'Its name on GitHub' }),
  },
  responses: {
    200: V.array(Contributor).describe({ description: 'The contributors, most contributions first' }),
    401: message('Not signed in'),
    404: message('No such organization'),
    502: message('GitHub failed, so there is no total'),
  },
})

export const document = H.openApi([organization], {
  title: 'Contributors',
  version: '1.0.0',
  securitySchemes: {
    session: { type: 'apiKey', in: 'cookie', name: 'session', description: 'Set by /login' },
  },
  security: [{ session: [] }],
})

/** Where GitHub sends the browser back. It gives no `code` if the user declined. */
export const callback = H.endpoint({
  method: 'GET',
  path: '/callback',
  query: { state: V.nonEmpty(), code: V.nonEmpty().omittable() },
  responses: { 302: H.empty },
})
