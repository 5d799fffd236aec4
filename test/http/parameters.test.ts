import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { BASE, get, post, refusal, rightOf } from './support.js'

const responses = { 204: H.empty }

describe('the path', () => {
  const line = H.endpoint({
    method: 'GET',
    path: '/orders/:id/lines/:sku',
    params: { id: V.intFromString, sku: V.string },
    responses,
  })

  test.each([
    '/orders/7/lines/a%2Fb%25',
    '/orders/7/lines/a%2Fb%25/',
    '/api/v1/orders/7/lines/a%2Fb%25',
    '/orders/1/lines/x/orders/7/lines/a%2Fb%25',
    '/broken%zz/%6Frders/7/lines/a%2fb%25',
  ])('%s gives typed variables', async (path) => {
    expect(rightOf(await line.decode(get(path)))).toEqual({
      params: { id: 7, sku: 'a/b%' },
      query: {},
      headers: {},
      body: undefined,
    })
  })

  test('a plus sign stays one', async () => {
    expect(rightOf(await line.decode(get('/orders/7/lines/a+b'))).params.sku).toBe('a+b')
  })

  test.each(['/', '/orders/7/lines', '/orders/7/lines/', '/orders//lines/a', '/users/7/lines/a'])(
    '%s is not found',
    async (path) => {
      expect(await refusal(line.decode(get(path)))).toEqual([404])
    },
  )

  test('a prefix is never taken for an empty variable', async () => {
    const page = H.endpoint({ method: 'GET', path: '/:name', params: { name: V.string }, responses })
    expect(await refusal(page.decode(get('/wiki/')))).toEqual([404])
  })

  test.each(['/', '/api', '/api/'])('the root is found at %s', async (path) => {
    const root = H.endpoint({ method: 'GET', path: '/', responses })
    expect(rightOf(await root.decode(get(path))).params).toEqual({})
  })

  test.each(['%', '%zz', '%E2%82', '%FF'])('the escape %s is an error', async (escape) => {
    expect(await refusal(line.decode(get(`/orders/7/lines/${escape}`)))).toEqual([
      400,
      'path /sku: has a percent escape that is broken or is not UTF-8',
    ])
  })

  test('another method is refused, and HEAD counts as GET', async () => {
    const response = H.problemResponse(leftOf(await line.decode(post(null, '', '/orders/7/lines/a'))))
    expect([response.status, response.headers.get('allow')]).toEqual([405, 'GET, HEAD'])
    const head = new Request(`${BASE}/orders/7/lines/a`, { method: 'HEAD' })
    expect(rightOf(await line.decode(head)).params.id).toBe(7)
  })
})

describe('the query', () => {
  const search = H.endpoint({
    method: 'GET',
    path: '/',
    query: {
      q: V.matches(/^[a-z +=]*$/),
      page: V.intFromString.withDefault(1),
      since: V.dateFromString.toOption(),
      sort: V.literal('asc', 'desc').omittable(),
      id: H.many(V.intFromString),
      exact: H.flag,
    },
    responses,
  })
  const queryOf = async (text: string) => rightOf(await search.decode(get(`/?${text}`))).query

  test('absent parameters get their defaults', async () => {
    expect(await queryOf('q=')).toStrictEqual({ q: '', page: 1, since: O.none, id: [], exact: false })
  })

  test('given parameters are decoded, and unknown ones ignored even if broken', async () => {
    expect(await queryOf('q=a+b%2B=c&page=2&since=2024-02-29&sort=asc&id=1&&id=2&exact&x=%&%=1')).toEqual({
      q: 'a b+=c',
      page: 2,
      since: O.some(new Date('2024-02-29T00:00:00Z')),
      sort: 'asc',
      id: [1, 2],
      exact: true,
    })
  })

  test('requests do not share an empty list', async () => {
    ;(await queryOf('q=')).id.push(1)
    expect((await queryOf('q=')).id).toEqual([])
  })

  test.each([
    ['exact=', true],
    ['exact=1', true],
    ['exact=false', false],
    ['exact=OFF', false],
  ])('the flag in %s is %s', async (text, expected) => {
    expect((await queryOf(`q=&${text}`)).exact).toBe(expected)
  })

  test('a rule on strings never sees an absent parameter', async () => {
    expect(await refusal(search.decode(get('/')))).toEqual([400, 'query /q: is required'])
  })

  test('each bad parameter is reported', async () => {
    expect(await refusal(search.decode(get('/?q=%E9&page=1&page=1&id=1&id=x&exact=maybe')))).toEqual([
      400,
      'query /q: has a percent escape that is broken or is not UTF-8',
      'query /page: must be given only once',
      'query /id/1: expected an integer in decimal digits',
      'query /exact: expected true or false (or 1 or 0, yes or no, on or off)',
    ])
  })

  test('a list takes further rules, and present its own error', async () => {
    const query = { tag: H.many(V.string).andThen(V.nonEmpty('pick one')), q: V.string.present('say what') }
    expect(
      await refusal(H.endpoint({ method: 'GET', path: '/', query, responses }).decode(get('/'))),
    ).toEqual([400, 'query /tag: pick one', 'query /q: say what'])
  })

  test('inherited names are names like any other', async () => {
    const query = { ['__proto__']: H.many(V.string), toString: V.string.omittable() }
    const odd = H.endpoint({ method: 'GET', path: '/', query, responses })
    const decoded = rightOf(await odd.decode(get('/?__proto__=a&constructor=b'))).query
    expect(Object.entries(decoded)).toEqual([['__proto__', ['a']]])
    expect(Object.getPrototypeOf(decoded)).toBe(Object.prototype)
    expect(odd.url({ query: decoded })).toBe('/?__proto__=a')
  })
})

describe('headers', () => {
  const headers = { 'X-Tenant': V.string, 'x-retries': V.intFromString.withDefault(0), via: H.many(V.string) }
  const ping = H.endpoint({ method: 'GET', path: '/', headers, responses })

  test('match in any letter case, and a list is split at its commas', async () => {
    const request = get('/', [
      ['x-TENANT', 'a, b'],
      ['Via', 'p,, q'],
      ['via', 'r'],
    ])
    expect(rightOf(await ping.decode(request)).headers).toEqual({
      'X-Tenant': 'a, b',
      'x-retries': 0,
      via: ['p', 'q', 'r'],
    })
  })

  test('are reported under their declared names', async () => {
    expect(await refusal(ping.decode(get('/', { 'X-Retries': 'many' })))).toEqual([
      400,
      'header /X-Tenant: is required',
      'header /x-retries: expected an integer in decimal digits',
    ])
  })
})

test.each([
  [{ path: 'orders' }, 'the path must start with a slash'],
  [{ path: '/:id?' }, 'a segment of the path must be plain text or a whole variable'],
  [{ path: '/files/*' }, 'a segment of the path must be plain text or a whole variable'],
  [{ path: '/{id}' }, 'a segment of the path must be plain text or a whole variable'],
  [{ path: '//example.com' }, 'the path must not have an empty segment'],
  [{ path: '/:id' }, 'params lacks id'],
  [{ params: { id: V.string } }, 'the path lacks :id'],
  [{ path: '/:id/:id', params: { id: V.string } }, 'the path has :id twice'],
  [{ path: '/:id', params: { id: V.string.omittable() } }, 'the path variable id must be one required value'],
  [{ method: 'get' }, 'the method must be one of'],
  [{ method: 'GET', body: H.json(V.string) }, 'a GET request cannot have a body'],
  [{ body: V.string }, 'body must be made by json, form or text'],
  [{ auth: () => true }, 'auth must be made by bearer'],
  [{ query: { page: V.integer.withDefault(1) } }, 'page arrives as text'],
  [{ query: { id: H.many(V.number) } }, 'id arrives as text'],
  [{ query: { id: V.literal(1, 2) } }, 'id arrives as text'],
  [{ body: H.form(V.struct({ ok: V.boolean })) }, 'ok arrives as text'],
  [{ query: { since: V.date.omittable() } }, 'since arrives as text'],
  [{ headers: { id: V.bigint } }, 'id arrives as text'],
  [{ body: H.text(V.number) }, 'body arrives as text'],
  [{ responses: { 200: H.form(V.struct({ ok: V.boolean })) } }, 'ok arrives as text'],
  [
    { responses: { 200: V.date } },
    'POST /: responses[200] arrives as JSON, which has no Date; use string.andThen(dateFromString)',
  ],
  [
    { body: H.json(V.struct({ lines: V.array(V.struct({ id: V.bigint.nullable() })) })) },
    'POST /: body.lines[*].id arrives as JSON, which has no bigint; use string.andThen(bigintFromString)',
  ],
  [
    { body: H.json(V.struct({ cover: H.file })) },
    'body.cover arrives as JSON, which has no file; use a form',
  ],
  [{ body: H.json(V.tuple(V.string.map(Number), V.date)) }, 'body[1] arrives as JSON'],
  [{ body: H.json(V.record(V.date)) }, 'body[*] arrives as JSON'],
  [{ body: H.json(V.tagged('kind', { a: V.struct({ at: V.date }) })) }, 'body.at arrives as JSON'],
  [{ body: H.json(V.union(V.date, V.bigint).describe({ title: 'A' })) }, 'body arrives as JSON'],
  [{ query: { cover: H.file } }, 'cover is a file, which only a form can hold'],
  [{ headers: { 'a b': V.string } }, '"a b" is not the name of a header'],
  [{ headers: { a: V.string, A: V.string } }, 'the header a is declared twice'],
  [{ responses: {} }, 'responses must have a status'],
  [{ responses: { 101: H.empty } }, 'a status must be from 200 to 599'],
  [{ responses: { 204: V.string } }, 'the reply 204 cannot have a body'],
  [{ responses: { 200: {} } }, 'Expected a validator, received object'],
])('a description that cannot work is refused at once: %# %s', (change, message) => {
  expect(() => H.endpoint({ method: 'POST', path: '/', responses, ...change } as never)).toThrow(message)
})

const Day = V.string.andThen(V.dateFromString)
const day = new Date('2024-02-29T00:00:00Z')

test.each<[V.ValidatorOf<unknown, unknown, unknown>, string, unknown]>([
  [Day.andThen(V.date), '"2024-02-29"', day],
  [V.union(V.date, Day), '"2024-02-29"', day],
  [V.tuple(Day).andThen(V.array(V.date)), '["2024-02-29"]', [day]],
  [V.tuple(Day).andThen(V.tuple(V.date)), '["2024-02-29"]', [day]],
])('JSON may have a Date that is made from its text: %#', async (decoder, json, expected) => {
  const { decode } = H.endpoint({ method: 'POST', path: '/', body: H.json(decoder), responses })
  expect(rightOf(await decode(post(json, 'application/json'))).body).toEqual(expected)
})

test('a reply may refer to a decoder that is defined later', async () => {
  const { handle } = H.endpoint({ method: 'GET', path: '/', responses: { 200: V.lazy(() => Later) } })
  const Later = V.struct({ id: V.integer })
  expect(await (await handle(() => ({ status: 200, body: { id: 1 } }))(get('/'))).text()).toBe('{"id":1}')
})
