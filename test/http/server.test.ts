// Against a real Hono server on the loopback interface.
import { once } from 'node:events'
import { connect } from 'node:net'
import fc from 'fast-check'
import { Hono } from 'hono'
import pMap from 'p-map'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { afterAll, describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { BASE, linesOf, listen, rightOf, through } from './support.js'

const Line = V.struct({ sku: V.string, qty: V.integer.andThen(V.gt(0, 'too few')) })

const addLine = H.endpoint({
  method: 'POST',
  path: '/orders/:id/lines',
  params: { id: V.intFromString },
  query: { page: V.intFromString.withDefault(1) },
  headers: { 'x-tenant': V.string },
  body: H.json(Line, { maxBytes: 1000 }),
  auth: H.bearer((token) => /^token-(\d+)$/.exec(token)?.[1]),
  responses: { 201: V.array(V.union(V.string, V.number)), 404: V.struct({ missing: V.integer }) },
})

const Texts = V.array(V.string)

const echo = H.endpoint({
  method: 'POST',
  path: '/echo/:a/:b',
  params: { a: V.string, b: V.string },
  query: { 'q &=é': V.string, tag: H.many(V.string) },
  headers: { 'X-Note': V.string.omittable(), 'x-list': H.many(V.string) },
  body: H.json(V.string),
  responses: { 200: Texts },
})

const echoForm = H.endpoint({
  method: 'POST',
  path: '/form',
  body: H.form(V.struct({ one: V.string, tag: H.many(V.string), files: H.many(H.file) })),
  responses: { 200: Texts },
})

const echoText = H.endpoint({
  method: 'PUT',
  path: '/text',
  body: H.text(V.string),
  responses: { 200: H.text(V.string) },
})

const api = new Hono()
const mount = ({ method, path }: H.AnyEndpoint, handler: (request: Request) => Promise<Response>) =>
  api.on(method, path, (c) => handler(c.req.raw))

mount(
  addLine,
  addLine.handle(({ params: { id }, query, headers, body, auth }) =>
    id < 0
      ? { status: 404, body: { missing: id } }
      : { status: 201, body: [id, query.page, headers['x-tenant'], body.sku, auth] },
  ),
)
mount(
  echo,
  echo.handle(({ params, query, headers, body }) => ({
    status: 200,
    body: [
      params.a,
      params.b,
      query['q &=é'],
      ...query.tag,
      headers['X-Note'] ?? 'none',
      ...headers['x-list'],
      body,
    ],
  })),
)
mount(
  echoForm,
  echoForm.handle(async ({ body: { one, tag, files } }) => ({
    status: 200,
    body: [
      one,
      ...tag,
      ...(await Promise.all(files.map(async (file) => `${file.name}:${await file.text()}`))),
    ],
  })),
)
mount(
  echoText,
  echoText.handle(({ body }) => ({ status: 200, body })),
)

const app = new Hono().route('/api/:version', api)
app.get('/moved', (c) => c.redirect('/fine', 302))
app.get('/fine', (c) => c.json(1))
const server = await listen(app.fetch)
const base = `${server.base}/api/v1`
afterAll(server.close)

describe('any text survives the round trip', () => {
  const awkward = fc.constantFrom(
    ...[
      '/',
      '\\',
      '?',
      '#',
      '&',
      '=',
      '+',
      '%',
      '%2F',
      '%2e',
      '.',
      ' ',
      ',',
      ';',
      '"',
      "'",
      '\r',
      '\n',
      '\0',
    ],
    ...['\uFEFF', 'é', '😀', '1', 'true', 'null', '__proto__', '--'],
  )
  const text = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'binary' }))
  const segment = text.filter((each) => !['', '.', '..'].includes(each))
  const header = fc.string().map((each) => each.trim())

  test('in the path, the query, a header and JSON', () =>
    fc.assert(
      fc.asyncProperty(
        segment,
        segment,
        text,
        fc.array(text),
        header,
        text,
        async (a, b, q, tag, note, body) => {
          const input = { params: { a, b }, query: { 'q &=é': q, tag }, headers: { 'X-Note': note }, body }
          expect(rightOf(await echo.call(base, input)).body).toEqual([a, b, q, ...tag, note, body])
        },
      ),
    ))

  test('in a form, with and without files', () =>
    fc.assert(
      fc.asyncProperty(text, fc.array(text), fc.boolean(), async (one, tag, multipart) => {
        fc.pre(!multipart || ![one, ...tag].some((each) => each.startsWith('\uFEFF')))
        const files = multipart ? [new File(['a\nb'], 'é "1".txt')] : []
        const { body } = rightOf(await echoForm.call(base, { body: { one, tag, files } }))
        expect(body).toEqual([one, ...tag, ...(multipart ? ['é "1".txt:a\nb'] : [])])
      }),
    ))

  test('but for a byte-order mark beside a file, which is refused', async () => {
    const body = { one: '\uFEFFa', tag: [], files: [new File([], 'a')] }
    expect(leftOf(await echoForm.call(base, { body })).message).toContain(
      'body.one: cannot travel beside a file',
    )
  })

  test('as a text body', () =>
    fc.assert(
      fc.asyncProperty(text, async (body) => {
        expect(rightOf(await echoText.call(base, { body })).body).toBe(body)
      }),
    ))
})

test('2,000 mixed requests, 50 at a time, each get their own answer', async () => {
  const send = (n: number, change: { path?: string; body?: BodyInit; headers?: object }) =>
    fetch(base + (change.path ?? `/orders/${n}/lines?page=${n + 1}`), {
      method: 'POST',
      body: change.body ?? JSON.stringify({ sku: `sku-${n}`, qty: 1 }),
      headers: {
        authorization: `Bearer token-${n}`,
        'X-TENANT': `t${n}`,
        'content-type': 'application/json',
        ...change.headers,
      },
      duplex: 'half',
    } as RequestInit)
  const large = JSON.stringify({ sku: 'x'.repeat(5000), qty: 1 })
  const cases = (n: number): [Parameters<typeof send>[1], unknown][] => [
    [{}, [201, [n, n + 1, `t${n}`, `sku-${n}`, `${n}`]]],
    [{ path: `/orders/${n}/lines` }, [201, [n, 1, `t${n}`, `sku-${n}`, `${n}`]]],
    [{ path: `/orders/-${n}/lines` }, [404, { missing: -n }]],
    [{ body: '{"sku":' }, [400, 'body : is not valid JSON']],
    [{ body: '' }, [400, 'body : is required']],
    [
      { path: '/orders/%E9/lines?page=1&page=2', body: '{"sku":"a","qty":0}' },
      [
        400,
        'path /id: has a percent escape that is broken or is not UTF-8',
        'query /page: must be given only once',
        'body /qty: too few',
      ],
    ],
    [
      { headers: { authorization: 'Bearer x' } },
      [401, 'header /authorization: holds a token that is not valid'],
    ],
    [{ headers: { 'content-type': 'text/xml' } }, [415, 'body : must be of the media type application/json']],
    [{ body: large }, [413, 'body : must be at most 1000 bytes']],
    [{ body: new Blob([large]).stream() }, [413, 'body : must be at most 1000 bytes']],
  ]
  const requests = Array.from({ length: 2000 }, (_, n) => cases(n).slice(n % 10, (n % 10) + 1)).flat()
  const answers = await pMap(
    requests,
    async ([change], n) => {
      const response = await send(n, change)
      const body: unknown = await response.json()
      const isProblem = response.headers.get('content-type') === 'application/problem+json'
      return isProblem ? [response.status, ...linesOf(body as H.Problem).slice(1)] : [response.status, body]
    },
    { concurrency: 50 },
  )
  expect(answers).toEqual(requests.map(([, expected]) => expected))
})

test('a client that is still sending gets its 413', async () => {
  const socket = connect(server.port, '127.0.0.1')
  socket.write(
    'PUT /api/v1/text HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: text/plain\r\nTransfer-Encoding: chunked\r\n\r\n' +
      `100001\r\n${'x'.repeat(0x100001)}\r\n`,
  )
  expect(String((await once(socket, 'data'))[0])).toMatch(/^HTTP\/1.1 413 /)
  socket.destroy()
})

describe('call', () => {
  const input = {
    params: { id: 7 },
    headers: { 'x-tenant': 't' },
    body: { sku: 'a', qty: 1 },
    token: 'token-1',
  }
  const count = H.endpoint({ method: 'GET', path: '/count', responses: { 200: V.integer, 400: V.string } })
  const answered = (response: Response) =>
    count.call(
      BASE,
      {},
      through(() => response),
    )

  test('gives each declared status with its body and headers', async () => {
    const created = rightOf(await addLine.call(new URL(`${base}/`), input))
    expect(created).toMatchObject({ status: 201, body: [7, 1, 't', 'a', '1'] })
    expect(created.headers.get('content-type')).toBe('application/json')
    expect(rightOf(await addLine.call(base, { ...input, params: { id: -1 } }))).toMatchObject({
      status: 404,
      body: { missing: -1 },
    })
  })

  test('sends nothing of a bad request, and quotes none of it', async () => {
    const sent: Request[] = []
    const bad = {
      params: { id: 0.5 },
      headers: { 'x-tenant': 'a\r\nb: c' },
      body: { sku: 'a', qty: 0 },
      token: 'a b',
    }
    const result = await addLine.call(
      base,
      bad,
      through((request) => (sent.push(request), new Response())),
    )
    expect(sent).toEqual([])
    expect(leftOf(result)).toMatchObject({
      code: 'request',
      message: `POST /orders/:id/lines: the request is not valid
params.id: expected an integer in decimal digits
headers["x-tenant"]: cannot travel in a header, having a line break or another character that is not printable ASCII
token: must be printable ASCII without spaces, and not empty
body.qty: too few`,
    })
  })

  test.each([{ 'X-Note': ' a' }, { 'X-Note': '😀' }, { 'x-list': ['a,b'] }, { 'x-list': [''] }])(
    'refuses the header %j',
    async (headers) => {
      const result = await echo.call(base, {
        params: { a: 'a', b: 'b' },
        query: { 'q &=é': '' },
        headers,
        body: '',
      })
      expect(leftOf(result).message).toContain('cannot travel in a header')
    },
  )

  test('sends a list in a header', async () => {
    const given = {
      params: { a: 'a', b: 'b' },
      query: { 'q &=é': 'q' },
      headers: { 'x-list': ['c', 'd'] },
      body: 'e',
    }
    expect(rightOf(await echo.call(base, given)).body).toEqual(['a', 'b', 'q', 'none', 'c', 'd', 'e'])
  })

  test('reports a connection that fails during the reply, or before it', async () => {
    const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) })
    expect(
      leftOf(await answered(new Response(broken, { headers: { 'content-type': 'application/json' } }))),
    ).toEqual({
      code: 'network',
      message: 'GET /count: the connection failed',
      cause: new Error('reset'),
    })
    const hangingUp: Awaited<ReturnType<typeof listen>> = await listen(() =>
      hangingUp.close().then(() => new Response()),
    )
    expect(leftOf(await count.call(hangingUp.base))).toMatchObject({ code: 'network' })
  })

  test('reports an abort', async () => {
    expect(leftOf(await count.call(base, {}, { signal: AbortSignal.abort('enough') }))).toEqual({
      code: 'network',
      message: 'GET /count: aborted',
      cause: 'enough',
    })
  })

  test('reports an undeclared status with its text', async () => {
    expect(leftOf(await count.call(base))).toMatchObject({
      code: 'status',
      message: 'GET /count: unexpected status 404',
      status: 404,
      text: '404 Not Found',
      problem: undefined,
    })
  })

  test("reports the server's problem, even under a status that the endpoint declares", async () => {
    expect(leftOf(await addLine.call(base, { ...input, token: 'x' }))).toMatchObject({
      code: 'status',
      problem: { status: 401, errors: [{ in: 'header', pointer: '/authorization' }] },
    })
    const problem = { title: 'Bad Request', status: 400, detail: 'No.', errors: [] }
    expect(leftOf(await answered(H.problemResponse(problem)))).toMatchObject({ code: 'status', problem })
  })

  test.each([
    ['"hunter2"', 'application/json', 'expected integer, received string'],
    ['hunter2', 'application/json', 'is not valid JSON'],
    ['<p>hunter2', 'text/html', 'must be of the media type application/json'],
    [' '.repeat(2 ** 24) + '1', 'application/json', 'must be at most 16777216 bytes'],
  ])('%# reports a reply that is not valid', async (body, type, detail) => {
    expect(leftOf(await answered(new Response(body, { headers: { 'content-type': type } })))).toMatchObject({
      code: 'reply',
      status: 200,
      message: `GET /count: the reply 200 is not valid\n${detail}`,
    })
  })

  test('cancels a body that it does not read', async () => {
    let cancelled = false
    const stream = new ReadableStream({ cancel: () => void (cancelled = true) })
    await answered(new Response(stream, { headers: { 'content-type': 'text/html' } }))
    expect(cancelled).toBe(true)
  })

  test('follows a redirect unless the endpoint declares one', async () => {
    const following = H.endpoint({ method: 'GET', path: '/moved', responses: { 200: V.integer } })
    expect(rightOf(await following.call(server.base)).body).toBe(1)
    const stopping = H.endpoint({ method: 'GET', path: '/moved', responses: { 302: H.empty } })
    expect(rightOf(await stopping.call(server.base)).headers.get('location')).toBe('/fine')
  })

  test('refuses a base URL that would swallow the path', async () => {
    await expect(count.call(`${base}?key=1`)).rejects.toThrow(
      'the base URL must have no query and no fragment',
    )
  })
})
