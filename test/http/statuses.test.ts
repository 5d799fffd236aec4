// Problems, ranges of statuses, challenges and HEAD.
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { BASE, get, rightOf, through } from './support.js'

const count = H.endpoint({
  method: 'GET',
  path: '/',
  responses: { 200: V.integer, 204: H.empty, 403: V.string },
})

async function answer({ handle }: typeof count, reply: unknown) {
  const heard: string[] = []
  const response = await handle(() => reply as never, {
    onInvalidReply: ({ message }) => heard.push(message),
  })(get('/'))
  return {
    status: response.status,
    type: response.headers.get('content-type'),
    text: await response.text(),
    heard,
  }
}

describe("a handler's problem", () => {
  test.each([
    { type: '/credit', title: 'No credit', status: 403, detail: 'It costs 50.', instance: '/1', errors: [] },
    { type: '/credit', status: 403, balance: 30, accounts: ['/a'] },
    { title: 'Gone', status: 410 },
    { status: 422, errors: { name: ['is taken'] } },
  ])('is sent whole: %j', async (problem) => {
    expect(await answer(count, problem)).toEqual({
      status: problem.status,
      type: 'application/problem+json',
      text: JSON.stringify(problem),
      heard: [],
    })
  })

  test('that is an instance of a class gives only the members of a problem', async () => {
    class Gone extends Error {
      readonly status = 410
      readonly query = 'select hunter2'
      get title() {
        return this.message
      }
    }
    expect((await answer(count, new Gone('Gone'))).text).toBe('{"title":"Gone","status":410}')
  })

  test.each([
    [{ status: 403, title: 1 }, 'title: is not valid in a problem'],
    [{ status: 600, title: 'a' }, 'status: is not valid in a problem'],
    [{ status: 405, title: 'a', allow: 'a\nb' }, 'allow: is not valid in a problem'],
    [{ status: 403, type: '/a', balance: 1n }, 'holds a value of type bigint, which JSON cannot'],
    [{ title: 'a' }, 'status: must be 200 or 204 or 403'],
  ])('%# is a bad reply if it cannot travel', async (problem, message) => {
    expect(await answer(count, problem)).toMatchObject({ status: 500, heard: [message] })
  })

  test('is not a reply that happens to have a title', async () => {
    expect(await answer(count, { status: 403, body: 'no', title: 'a' })).toMatchObject({ text: '"no"' })
    expect(await answer(count, { status: 204, title: 'a' })).toMatchObject({ status: 204, text: '' })
  })
})

describe("a server's problem", () => {
  const empty = { title: '', status: 403, detail: '', errors: [] }
  const received = async (body: unknown) => {
    const headers = { 'content-type': 'application/problem+json; charset=ISO-8859-1' }
    return leftOf(
      await count.call(
        BASE,
        {},
        through(() => new Response(JSON.stringify(body), { status: 403, headers })),
      ),
    )
  }

  test.each([
    [{}, empty],
    [
      { type: '/a', title: 'é', instance: '/1', balance: 30 },
      { ...empty, type: '/a', title: 'é', instance: '/1', balance: 30 },
    ],
    [{ type: 1, title: null, status: '400', errors: { name: ['is taken'] } }, empty],
    [
      { errors: [{ detail: 'too low', pointer: '#/age' }, 1] },
      { ...empty, errors: [{ in: 'body', pointer: '#/age', detail: 'too low' }] },
    ],
  ])('is read from %j', async (body, problem) => {
    expect(await received(body)).toEqual(expect.objectContaining({ code: 'status', problem }))
  })

  test('is an object', async () => {
    expect(await received([])).toMatchObject({ code: 'reply' })
  })
})

describe('a range of statuses', () => {
  const ranged = H.endpoint({
    method: 'GET',
    path: '/',
    responses: { 200: V.integer, 404: H.empty, '4XX': V.string, '5XX': H.text(V.string), default: V.boolean },
  })

  test.each<H.HandlerReply<typeof ranged>>([
    { status: 200, body: 1 },
    { status: 404 },
    { status: 400, body: 'a' },
    { status: 499, body: 'a' },
    { status: 503, body: 'a' },
    { status: 201, body: true },
    { status: 300, body: true },
  ])('carries %j there and back', async (reply) => {
    expect(rightOf(await ranged.call(BASE, {}, through(ranged.handle(() => reply))))).toMatchObject(reply)
  })

  test.each([
    [{ status: 404, body: 'a' }, 'body: must be left out'],
    [{ status: 409, body: true }, 'body: expected string, received boolean'],
    ...[204, 199, 600, 400.5, '4XX', 'default', '400'].map((status): [object, string] => [
      { status, body: true },
      'status: must be 200 or 404 or 4XX or 5XX or another from 200 to 599 that can have the default body',
    ]),
  ])('does not let %j out', async (reply, message) => {
    expect(await answer(ranged as never, reply)).toMatchObject({ status: 500, heard: [message] })
  })

  test('covers a status without a body only if it is empty', async () => {
    const noContent = through(() => new Response(null, { status: 204 }))
    const any = H.endpoint({ method: 'GET', path: '/', responses: { default: H.empty } })
    expect(rightOf(await any.call(BASE, {}, noContent)).status).toBe(204)
    expect(leftOf(await ranged.call(BASE, {}, noContent))).toMatchObject({ code: 'status', status: 204 })
  })

  test('does not hide a problem', async () => {
    const refusing = through(ranged.handle(() => H.badRequest([])))
    expect(leftOf(await ranged.call(BASE, {}, refusing))).toMatchObject({
      code: 'status',
      problem: { status: 400 },
    })
  })

  test.each(['4xx', '2XX', 'other'])('is not %s', (key) => {
    expect(() => H.endpoint({ method: 'GET', path: '/', responses: { [key]: H.empty } })).toThrow(
      'a status must be from 200 to 599, or 4XX, 5XX or default',
    )
  })
})

describe('the challenge', () => {
  const me = H.endpoint({
    method: 'GET',
    path: '/',
    auth: H.bearer((token) => token === 'a'),
    responses: { 204: H.empty },
  })

  test.each([
    ['Bearer b', 'Bearer error="invalid_token"'],
    ['bearer a b', 'Bearer error="invalid_token"'],
    ['Basic YQ==', 'Bearer'],
    ['', 'Bearer'],
  ])('for %j is %s', async (authorization, challenge) => {
    const response = H.problemResponse(leftOf(await me.decode(get('/', { authorization }))))
    expect(response.headers.get('www-authenticate')).toBe(challenge)
    expect(Object.keys((await response.json()) as object)).toEqual(['title', 'status', 'detail', 'errors'])
  })

  test("may be the handler's own", async () => {
    const wwwAuthenticate = 'Bearer error="insufficient_scope"'
    const handler = me.handle(() => ({ status: 403, title: 'Forbidden', wwwAuthenticate }))
    const { headers } = await handler(get('/', { authorization: 'Bearer a' }))
    expect(headers.get('www-authenticate')).toBe(wwwAuthenticate)
  })
})

test.each([
  ['/a', 200, '4'],
  ['/', 404, '96'],
])('HEAD %s has the headers of GET, and no body', async (path, status, length) => {
  const { handle } = H.endpoint({ method: 'GET', path: '/a', responses: { 200: V.string } })
  const handler = handle(() => ({ status: 200, body: 'é', headers: { etag: '"1"' } }))
  const [whole, head] = [
    await handler(get(path)),
    await handler(new Request(BASE + path, { method: 'HEAD' })),
  ]
  expect([head.status, head.body]).toEqual([status, null])
  expect(Object.fromEntries(head.headers)).toEqual({
    ...Object.fromEntries(whole.headers),
    'content-length': length,
  })
})

test('what a handler gives beside its status is not sent unless it is meant as a problem', async () => {
  const endpoint = H.endpoint({ method: 'GET', path: '/', responses: { 404: H.empty } })
  const sent = async (reply: object) =>
    (await endpoint.handle(() => reply as { status: 404 })(new Request('http://localhost/'))).text()
  expect(await sent({ status: 404, type: 'NotFound', sql: 'select' })).toBe('')
  expect(JSON.parse(await sent({ status: 404, detail: 'Gone' }))).toEqual({ status: 404, detail: 'Gone' })
  expect(JSON.parse(await sent({ status: 502, detail: 'upstream', token: 'a' }))).toEqual({
    status: 502,
    detail: 'upstream',
  })
})
