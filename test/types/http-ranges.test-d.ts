// The types of ranges of statuses, problems, binary bodies and the further kinds of path variable.
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { expectTypeOf, test } from 'vitest'

const responses = { 204: H.empty }
const x = V.string

const ranged = H.endpoint({
  method: 'GET',
  path: '/',
  responses: { 200: V.number, 404: H.empty, '4XX': V.string, default: V.boolean },
})

test('a status tells the body, also in a range', () => {
  const reply = {} as H.CallReply<typeof ranged>
  if (reply.status === 200) expectTypeOf(reply.body).toEqualTypeOf<number>()
  else if (reply.status === 404) expectTypeOf(reply.body).toEqualTypeOf<undefined>()
  else if (reply.status === 429) expectTypeOf(reply.body).toEqualTypeOf<string>()
  else if (reply.status === 503) expectTypeOf(reply.body).toEqualTypeOf<boolean>()
  else expectTypeOf(reply.body).toEqualTypeOf<string | boolean>()
})

test('a handler gives a status in a range the body of the narrowest key', () => {
  ranged.handle(() => ({ status: 409, body: 'a' }))
  ranged.handle(() => Promise.resolve({ status: 500, body: true }))
  // @ts-expect-error 404 has a key of its own
  ranged.handle(() => ({ status: 404, body: 'a' }))
  // @ts-expect-error 409 lies in 4XX
  ranged.handle(() => ({ status: 409, body: true }))
  // @ts-expect-error 204 cannot have the default body
  ranged.handle(() => ({ status: 204, body: true }))
  // @ts-expect-error a range is no status
  ranged.handle(() => ({ status: '4XX', body: 'a' }))
  H.endpoint({ method: 'GET', path: '/', responses: { default: H.empty } }).handle(() => ({ status: 204 }))
  // @ts-expect-error a range takes a decoder too
  H.endpoint({ method: 'GET', path: '/', responses: { '5XX': V.email() } })
})

test('a problem needs a status and one member that says what is wrong', () => {
  ranged.handle(() => ({ status: 403, type: '/credit', instance: '/1', balance: 30 }))
  H.problemResponse({ status: 410, title: 'Gone' })
  // @ts-expect-error no status
  ranged.handle(() => ({ title: 'Gone' }))
  // @ts-expect-error a status alone is a reply, and this one needs its body
  ranged.handle(() => ({ status: 410 }))
  // @ts-expect-error a title is text
  ranged.handle(() => ({ status: 410, type: '/gone', title: 1 }))
  // @ts-expect-error a problem has no body
  ranged.handle(() => ({ status: 200, title: 'Gone', body: 'a' }))
  expectTypeOf<H.Problem['errors']>().toEqualTypeOf<readonly H.ProblemError[]>()
})

test('bytes are a Uint8Array', () => {
  const store = H.endpoint({ method: 'PUT', path: '/', body: H.bytes(), responses: { 200: H.bytes() } })
  expectTypeOf<H.HandlerInput<typeof store>['body']>().toEqualTypeOf<Uint8Array<ArrayBuffer>>()
  expectTypeOf<H.CallReply<typeof store>['body']>().toEqualTypeOf<Uint8Array<ArrayBuffer>>()
  store.handle(() => ({ status: 200, body: new Uint8Array(new SharedArrayBuffer(1)) }))
  store.handle(({ body }) => ({ status: 200, body: Buffer.from(new Blob([body]).type) }))
  // @ts-expect-error text is not bytes
  void store.call('', { body: 'a' })
})

test('params must agree with a rest and with a variable that has text after it', () => {
  H.endpoint({
    method: 'GET',
    path: '/:a_1/:B.tar.gz/:c:cancel/*rest',
    params: { a_1: x, B: x, c: x, rest: x },
    responses,
  })
  // @ts-expect-error params lacks rest
  H.endpoint({ method: 'GET', path: '/:id/*rest', params: { id: x }, responses })
  // @ts-expect-error the variable is id
  H.endpoint({ method: 'GET', path: '/:id.json', params: { 'id.json': x }, responses })
})

test('a path may be known only in part', () => {
  const under = (prefix: string) =>
    H.endpoint({ method: 'GET', path: `${prefix}/:id`, params: { id: x }, responses })
  expectTypeOf<H.HandlerInput<ReturnType<typeof under>>['params']>().toEqualTypeOf<{ id: string }>()
})

test('decode takes a base path, and can still be handed to map', async () => {
  void ranged.decode(new Request(''), { basePath: '/api' })
  expectTypeOf(await Promise.all([new Request('')].map(ranged.decode))).items.toHaveProperty('_tag')
})

test('a handler may choose among replies and problems', () => {
  ranged.handle(async (_, request) => {
    const text = await request.text()
    if (text === 'a') return { status: 403, title: 'Forbidden' }
    if (text === 'b') return { ...H.badRequest([]), type: '/bad' }
    if (text === 'c') return { status: 404, headers: { etag: '"1"' } }
    return text ? { status: 200, body: 1 } : { status: 409, body: 'taken' }
  })
})
