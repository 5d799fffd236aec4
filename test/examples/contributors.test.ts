import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { Validator } from '@seriousme/openapi-schema-validator'
import { Hono, type MiddlewareHandler } from 'hono'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createApp } from '../../examples/contributors/app.js'
import { listen } from '../../examples/contributors/listen.js'
import { settings } from '../../examples/contributors/settings.js'
import { environmentFor, standIn } from '../../examples/contributors/stand-in.js'
import { ROOT } from '../support/process.js'

async function serve(app: Hono) {
  const { url, server } = await listen(app)
  onTestFinished(() => {
    server.close().closeAllConnections()
  })
  return url
}

/** A client that keeps cookies, and follows a redirect only when told to. */
function browser(base: string) {
  const jar = new Map<string, string>()
  async function get(path: string) {
    const headers = { cookie: [...jar.values()].join('; ') }
    const response = await fetch(new URL(path, base), { headers, redirect: 'manual' })
    for (const [pair = ''] of response.headers.getSetCookie().map((cookie) => cookie.split(';')))
      jar.set(pair.replace(/=.*/, ''), pair)
    return response
  }
  const follow = async (path: string) => (await get(path)).headers.get('location') ?? ''
  const callbackUrl = async () => new URL(await follow(await follow('/login')))
  async function json(path: string | URL) {
    const response = await get(String(path))
    return [response.status, (await response.json()) as unknown]
  }
  return { get, json, callbackUrl, signIn: async () => get((await callbackUrl()).href) }
}

/** Starts both servers. `upstream` sits in front of the stand-in's API. */
async function start(env: Record<string, string> = {}, upstream: MiddlewareHandler = (_, next) => next()) {
  const front = new Hono()
  front.use('/api/*', upstream).route('/', standIn())
  const github = await serve(front)
  const loaded = await settings.loadOrThrow({ env: { ...environmentFor(github), ...env }, argv: [] })
  const base = await serve(createApp(loaded))
  return { base, ...browser(base) }
}

async function signedIn(...setup: Parameters<typeof start>) {
  const client = await start(...setup)
  await client.signIn()
  return client
}

// 120 repositories give user-2 two each and user-1 one; `popular` gives 250 users one; `renamed` gives user-3 500.
const TOP = [
  { login: 'user-3', contributions: 501 },
  { login: 'user-2', contributions: 241 },
  { login: 'user-1', contributions: 121 },
  { login: 'user-10', contributions: 1 },
]

function expectWholeCount([status, body]: unknown[]) {
  const all = body as unknown[]
  expect([status, all.length, all.slice(0, 4)]).toEqual([200, 250, TOP])
}

describe('the count', () => {
  test('covers every page, a renamed repository and an empty one, within the bound', async () => {
    const seen = { now: 0, most: 0, total: 0 }
    const client = await signedIn({ CONCURRENCY: '3' }, async (_, next) => {
      seen.total++
      seen.most = Math.max(seen.most, ++seen.now)
      await sleep(10)
      seen.now--
      await next()
    })
    expectWholeCount(await client.json('/org/example'))
    // Two pages of repositories, 123 first pages, two further pages and one redirect.
    expect(seen).toEqual({ now: 0, most: 3, total: 128 })
  })

  test('follows next where no last page is named', async () => {
    const client = await signedIn({}, async (c, next) => {
      await next()
      c.header('link', c.res.headers.get('link')?.replace(/, <[^>]*>; rel="last"/, ''))
    })
    expectWholeCount(await client.json('/org/example'))
  })

  test('retries a failure that passes', async () => {
    expect(await (await signedIn()).json('/org/flaky')).toEqual([
      200,
      [
        { login: 'user-2', contributions: 4 },
        { login: 'user-1', contributions: 2 },
      ],
    ])
  })

  const operation = 'GET /repos/:owner/:repo/contributors'

  test.each([
    ['down', 502, `down/down: ${operation}: unexpected status 503`],
    [
      'garbled',
      502,
      `garbled/garbled: ${operation}: the reply 200 is not valid\n[0].contributions: expected integer, received string`,
    ],
    ['nobody', 404, 'No such organization.'],
  ])('of %s is an error, never a smaller total', async (name, status, message) => {
    expect(await (await signedIn()).json(`/org/${name}`)).toEqual([status, { message }])
  })

  test('gives up on an upstream that does not answer', async () => {
    const client = await signedIn({ TIMEOUT: '2s' }, () => new Promise(() => undefined))
    expect(await client.json('/org/example')).toEqual([
      502,
      { message: 'example: GET /orgs/:org/repos: aborted' },
    ])
  })

  test('refuses a name that no organization has', async () => {
    expect(await (await signedIn()).json('/org/a%2Fb')).toMatchObject([
      400,
      { errors: [{ in: 'path', pointer: '/name' }] },
    ])
  })
})

describe('signing in', () => {
  const signedOut = [401, { message: 'Sign in at /login first.' }]

  test("gives the browser a session, and not GitHub's token", async () => {
    const client = await start()
    expect(await client.json('/org/flaky')).toEqual(signedOut)
    const response = await client.signIn()
    expect(response.headers.get('location')).toBe('/')
    expect(response.headers.getSetCookie().at(-1)).toMatch(/^session=[\da-f-]{36}; .*HttpOnly/)
  })

  test("refuses another browser's state", async () => {
    const client = await start()
    const foreign = await browser(client.base).callbackUrl()
    const refused = [403, { message: 'This browser did not start the sign-in.' }]
    expect(await client.json(foreign)).toEqual(refused)
    await client.callbackUrl()
    expect(await client.json(foreign)).toEqual(refused)
    expect(await client.json('/org/flaky')).toEqual(signedOut)
  })

  test.each([
    ['&code=stale', 'GitHub refused: bad_verification_code'],
    ['&error=access_denied', 'The sign-in was declined.'],
  ])('fails on %s', async (query, message) => {
    const client = await start()
    const state = (await client.callbackUrl()).searchParams.get('state') ?? ''
    expect(await client.json(`/callback?state=${state}${query}`)).toEqual([403, { message }])
  })

  test('reports a wrong client secret without showing it', async () => {
    const client = await start({ GITHUB_CLIENT_SECRET: 'hunter2' })
    expect(await client.json(await client.callbackUrl())).toEqual([
      403,
      { message: 'GitHub refused: incorrect_client_credentials' },
    ])
  })
})

test('it serves its start page and a valid OpenAPI document', async () => {
  const client = await start()
  expect(await (await client.get('/')).text()).toContain('<a href="/login">')
  const [, document] = await client.json('/openapi.json')
  expect(document).toHaveProperty(['paths', '/org/{name}', 'get', 'responses', '502'])
  expect(await new Validator().validate(document as Record<string, unknown>)).toEqual({ valid: true })
})

test('without settings it names each one that is missing, and does not start', () => {
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'examples/contributors/main.ts'],
    {
      cwd: ROOT,
      env: {},
      encoding: 'utf8',
    },
  )
  expect([status, stderr.match(/GITHUB_\w+/g)]).toEqual([
    1,
    ['GITHUB_WEB_URL', 'GITHUB_API_URL', 'GITHUB_CLIENT_ID', 'GITHUB_CLIENT_SECRET'],
  ])
})

test('the demo starts the stand-in and the application', async () => {
  const demo = spawn(process.execPath, ['--import', 'tsx', 'examples/contributors/demo.ts', '--port', '0'], {
    cwd: ROOT,
    env: {},
  })
  onTestFinished(() => void demo.kill())
  const client = browser(/http:\S+/.exec(String((await once(demo.stdout, 'data'))[0]))?.[0] ?? '')
  await client.signIn()
  expectWholeCount(await client.json('/org/example'))
})
