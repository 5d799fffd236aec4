// A stand-in for GitHub, with its documented shapes. It shares no code with the client that it is there to test.
import { randomUUID } from 'node:crypto'
import { Hono, type Context } from 'hono'

const CLIENT = { id: 'demo-client', secret: 'demo-secret' }

export const environmentFor = (url: string): Record<string, string> => ({
  GITHUB_WEB_URL: url,
  GITHUB_API_URL: `${url}/api/v3`,
  GITHUB_CLIENT_ID: CLIENT.id,
  GITHUB_CLIENT_SECRET: CLIENT.secret,
})

const upTo = (length: number): number[] => Array.from({ length }, (_, at) => at + 1)
const user = (id: number, contributions: unknown): object => ({
  login: `user-${id}`,
  id,
  type: 'User',
  contributions,
})

/** Each organization's repositories. */
const ORGANIZATIONS = new Map([
  ['example', [...upTo(120).map((n) => `tool-${n}`), 'popular', 'renamed', 'empty']],
  ['flaky', ['tool-1', 'flaky']],
  ['down', ['tool-1', 'down']],
  ['garbled', ['tool-1', 'garbled']],
])

/** One page of a list, with a Link header if there are others. */
function page(c: Context, items: readonly object[]): Response {
  const size = Math.min(Number(c.req.query('per_page') ?? 30), 100)
  const at = Number(c.req.query('page') ?? 1)
  const last = Math.ceil(items.length / size)
  const pages = { ...(at < last && { next: at + 1, last }), ...(at > 1 && { prev: at - 1, first: 1 }) }
  const [address] = c.req.url.split('?')
  const links = Object.entries(pages).map(
    ([rel, n]) => `<${address ?? ''}?per_page=${size}&page=${n}>; rel="${rel}"`,
  )
  if (links.length > 0) c.header('link', links.join(', '))
  return c.json(items.slice((at - 1) * size, at * size))
}

export function standIn(): Hono {
  const codes = new Set<unknown>()
  const token = `gho_${randomUUID()}`
  let flakyRequests = 0
  const app = new Hono()

  // It asks nobody: every sign-in is approved.
  app.get('/login/oauth/authorize', (c) => {
    const { client_id, redirect_uri = '', state = '' } = c.req.query()
    if (client_id !== CLIENT.id) return c.notFound()
    const code = randomUUID()
    codes.add(code)
    return c.redirect(`${redirect_uri}?${new URLSearchParams({ code, state }).toString()}`)
  })

  app.post('/login/oauth/access_token', async (c) => {
    const { client_id, client_secret, code } = await c.req.parseBody()
    const reply: Record<string, string> =
      client_id !== CLIENT.id || client_secret !== CLIENT.secret
        ? { error: 'incorrect_client_credentials' }
        : codes.delete(code)
          ? { access_token: token, scope: '', token_type: 'bearer' }
          : { error: 'bad_verification_code' }
    return c.req.header('accept') === 'application/json'
      ? c.json(reply)
      : new Response(new URLSearchParams(reply))
  })

  const api = app.basePath('/api/v3')
  api.use(async (c, next) =>
    c.req.header('authorization') === `Bearer ${token}`
      ? next()
      : c.json({ message: 'Bad credentials' }, 401),
  )

  api.get('/orgs/:org/repos', (c) => {
    const org = c.req.param('org')
    const repositories = ORGANIZATIONS.get(org)?.map((name, id) => ({
      id,
      name,
      full_name: `${org}/${name}`,
    }))
    return repositories ? page(c, repositories) : c.json({ message: 'Not Found' }, 404)
  })

  api.get('/repositories/121/contributors', (c) => page(c, [user(3, 500)]))

  api.get('/repos/:owner/:repo/contributors', (c) => {
    const repo = c.req.param('repo')
    if (repo === 'empty') return c.body(null, 204)
    if (repo === 'renamed')
      return c.redirect(`/api/v3/repositories/121/contributors${new URL(c.req.url).search}`, 301)
    if (repo === 'down' || (repo === 'flaky' && flakyRequests++ % 2 === 0))
      return c.json({ message: 'Unavailable' }, 503)
    if (repo === 'garbled') return page(c, [user(1, 'many')])
    return page(c, repo === 'popular' ? upTo(250).map((id) => user(id, 1)) : [user(2, 2), user(1, 1)])
  })
  return app
}
