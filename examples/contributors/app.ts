// Routing, cookies and static files are Hono's job.
import { randomUUID } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono, type Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import * as H from 'pvalidator-ts/http'
import { callback, document, organization } from './api.js'
import { contributorsOf, UnknownOrganization } from './contributors.js'
import { authorize, callOptions, exchangeCode } from './github.js'
import { UpstreamError } from './paging.js'
import type { Settings } from './settings.js'

const HOUR = 3600

/** Sets a cookie to a fresh random value, and gives that. */
function issueCookie(c: Context, name: string): string {
  const value = randomUUID()
  setCookie(c, name, value, {
    httpOnly: true,
    sameSite: 'Lax',
    secure: c.req.url.startsWith('https:'),
    maxAge: HOUR,
  })
  return value
}

export function createApp(settings: Settings): Hono {
  const { webUrl, clientId, clientSecret, timeout } = settings
  /** GitHub's token by session. The browser never sees it. */
  const tokens = new Map<string | undefined, string>()
  const app = new Hono()

  app.get('/', serveStatic({ path: fileURLToPath(new URL('public/index.html', import.meta.url)) }))
  app.get('/openapi.json', (c) => c.json(document))

  app.get('/login', (c) => {
    const query = {
      client_id: clientId,
      redirect_uri: new URL(callback.path, c.req.url),
      state: issueCookie(c, 'state'),
    }
    return c.redirect(webUrl.href.replace(/\/$/, '') + authorize.url({ query }))
  })

  app.get(callback.path, async (c) => {
    const request = await callback.decode(c.req.raw)
    if (request._tag === 'Left') return H.problemResponse(request.left)
    const { state, code } = request.right.query
    // Without this, another site could sign the browser in with a code of its own.
    if (state !== deleteCookie(c, 'state'))
      return c.json({ message: 'This browser did not start the sign-in.' }, 403)
    if (code === undefined) return c.json({ message: 'The sign-in was declined.' }, 403)

    const body = { client_id: clientId, client_secret: clientSecret.value, code }
    const reply = await exchangeCode.call(webUrl, { body }, callOptions(timeout, c.req.raw.signal))
    if (reply._tag === 'Left') return c.json({ message: reply.left.message }, 502)
    if ('error' in reply.right.body)
      return c.json({ message: `GitHub refused: ${reply.right.body.error}` }, 403)

    const session = issueCookie(c, 'session')
    tokens.set(session, reply.right.body.access_token)
    setTimeout(() => tokens.delete(session), HOUR * 1000).unref()
    return c.redirect('/')
  })

  app.get(organization.path, (c) =>
    organization.handle(async ({ params }, { signal }) => {
      const token = tokens.get(getCookie(c, 'session'))
      if (token === undefined) return { status: 401, body: { message: 'Sign in at /login first.' } }
      try {
        return { status: 200, body: await contributorsOf(params.name, settings, token, signal) }
      } catch (error) {
        if (error instanceof UnknownOrganization)
          return { status: 404, body: { message: 'No such organization.' } }
        if (error instanceof UpstreamError) return { status: 502, body: { message: error.message } }
        throw error
      }
    })(c.req.raw),
  )
  return app
}
