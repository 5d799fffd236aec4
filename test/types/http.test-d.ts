import * as O from 'fp-ts/lib/Option.js'
import type { Either } from 'fp-ts/lib/Either.js'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { expectTypeOf, test } from 'vitest'

const responses = { 204: H.empty }
const Line = V.struct({ sku: V.string, tags: V.array(V.string), due: V.string.andThen(V.dateFromString) })
const line = { sku: 'a', tags: ['b'] as readonly string[], due: new Date() }

const addLine = H.endpoint({
  method: 'POST',
  path: '/orders/:id/lines/:sku',
  params: { id: V.intFromString, sku: V.minLength(1) },
  query: {
    page: V.intFromString.withDefault(1),
    since: V.dateFromString.toOption(),
    sort: V.literal('asc', 'desc').omittable(),
    name: V.string.toOption(),
    tag: H.many(V.nonEmpty()),
    dryRun: H.flag,
  },
  headers: { 'x-tenant': V.string },
  body: H.json(Line),
  auth: H.bearer((token) => Promise.resolve(token ? { id: 1 } : undefined)),
  responses: { 201: Line, 204: H.empty, 404: H.text(V.string) },
})

const params = { id: 7, sku: 'a' }

test('a handler gets the outputs of the validators', () => {
  expectTypeOf<H.HandlerInput<typeof addLine>>().toEqualTypeOf<{
    params: { id: number; sku: string }
    query: {
      page: number
      since: O.Option<Date>
      sort: 'asc' | 'desc' | undefined
      name: O.Option<string>
      tag: string[]
      dryRun: boolean
    }
    headers: { 'x-tenant': string }
    body: { sku: string; tags: string[]; due: Date }
    auth: { id: number }
  }>()
})

test('a rule of many types gives text', () => {
  const query = {
    a: V.minLength(1).omittable(),
    b: V.minLength(1).withDefault('x'),
    c: V.nonEmpty().toOption(),
    d: V.email(),
    e: V.oneOf(['a', 'b']),
    f: V.unknown,
    g: H.many(V.intFromString).andThen(V.maxLength(3)),
    h: V.validate<string>().andThen(V.literal('asc', 'desc')).withDefault('asc'),
  }
  const list = H.endpoint({ method: 'GET', path: '/', query, responses })
  expectTypeOf<H.HandlerInput<typeof list>['query']>().toEqualTypeOf<{
    a: string | undefined
    b: string
    c: O.Option<string>
    d: string
    e: string
    f: string
    g: number[]
    h: 'asc' | 'desc'
  }>()
  list.url({ query: { d: '', e: 'a', f: '', g: [] } })
  // @ts-expect-error d is required
  list.url({ query: { e: 'a', f: '', g: [] } })
})

test('params and the path must agree', () => {
  // @ts-expect-error params is missing
  H.endpoint({ method: 'GET', path: '/:id', responses })
  // @ts-expect-error params lacks sku
  H.endpoint({ method: 'GET', path: '/:id/:sku', params: { id: V.string }, responses })
  // @ts-expect-error the path lacks :sku
  H.endpoint({ method: 'GET', path: '/:id', params: { id: V.string, sku: V.string }, responses })
  // @ts-expect-error the path has no variable
  H.endpoint({ method: 'GET', path: '/a:id', params: { id: V.string }, responses })
})

test('a definition takes validators of what arrives, and no unknown key', () => {
  // @ts-expect-error a parameter is text
  H.endpoint({ method: 'GET', path: '/', query: { page: V.positive() }, responses })
  // @ts-expect-error JSON is unknown, and a typed validator trusts its input
  H.json(V.validate<{ id: number }>())
  // @ts-expect-error the same for a reply
  H.endpoint({ method: 'GET', path: '/', responses: { 200: V.email() } })
  // @ts-expect-error a body needs its format
  H.endpoint({ method: 'POST', path: '/', body: Line, responses })
  // @ts-expect-error a misspelt key
  H.endpoint({ method: 'GET', path: '/', qeury: {}, responses })
})

test('url takes the values that a handler gets', () => {
  addLine.url({ params })
  addLine.url({ params, query: { page: 2, since: O.some(new Date()), tag: ['a'] as const, dryRun: true } })
  addLine.url({} as H.HandlerInput<typeof addLine>)
  H.endpoint({ method: 'GET', path: '/', query: { all: H.flag }, responses }).url()
  // @ts-expect-error params is missing
  addLine.url()
  // @ts-expect-error sku is missing
  addLine.url({ params: { id: 7 } })
  // @ts-expect-error id is a number
  addLine.url({ params: { id: '7', sku: 'a' } })
  // @ts-expect-error since is an Option
  addLine.url({ params, query: { since: new Date() } })
  // @ts-expect-error no such order
  addLine.url({ params, query: { sort: 'up' } })
  // @ts-expect-error no such parameter
  addLine.url({ params, query: { pgae: 2 } })
  // @ts-expect-error it has no query
  H.endpoint({ method: 'GET', path: '/', responses }).url({ query: { page: 1 } })
})

test('call needs every required part, and gives the body by status', async () => {
  const headers = { 'x-tenant': 't' }
  const result = await addLine.call('', { params, headers, body: line, token: 't' }, { fetch })
  if (result._tag === 'Left') expectTypeOf(result.left).toEqualTypeOf<H.CallError>()
  else if (result.right.status === 201) expectTypeOf(result.right.body.due).toEqualTypeOf<Date>()
  else if (result.right.status === 404) expectTypeOf(result.right.body).toEqualTypeOf<string>()
  else expectTypeOf(result.right.status).toEqualTypeOf<204>()
  // @ts-expect-error the token is missing
  await addLine.call('', { params, headers, body: line })
  // @ts-expect-error the headers are missing
  await addLine.call('', { params, body: line, token: 't' })
  // @ts-expect-error the body is missing
  await addLine.call('', { params, headers, token: 't' })
  // @ts-expect-error due is a Date
  await addLine.call('', { params, headers, body: { ...line, due: '2024-02-29' }, token: 't' })
})

test('a handler gives a declared status with its body', () => {
  addLine.handle(async ({ body }) =>
    (await Promise.resolve(body.sku)) ? { status: 201, body } : { status: 204 },
  )
  addLine.handle(() => ({ status: 201, body: line, headers: { location: '/' } }))
  // @ts-expect-error no such status
  addLine.handle(() => ({ status: 200, body: line }))
  // @ts-expect-error the body of another status
  addLine.handle(() => ({ status: 404, body: line }))
  // @ts-expect-error the body is missing
  addLine.handle(() => ({ status: 201 }))
  // @ts-expect-error 204 has no body
  addLine.handle(() => ({ status: 204, body: '' }))
  // @ts-expect-error a Response would pass by the validation
  addLine.handle(() => new Response())
})

test('auth is what verify gives, unwrapped, and is there only with bearer', () => {
  expectTypeOf(H.bearer((token) => O.some(token))).toEqualTypeOf<H.Bearer<string>>()
  expectTypeOf(H.bearer(() => ({}) as Either<string, number>)).toEqualTypeOf<H.Bearer<number>>()
  expectTypeOf(H.bearer((token) => token === 'a')).toEqualTypeOf<H.Bearer<true>>()
  const open = H.endpoint({ method: 'GET', path: '/', responses })
  expectTypeOf<H.HandlerInput<typeof open>>().not.toHaveProperty('auth')
})

test('a recursive body can be sent', () => {
  type Json = string | Json[] | { [key: string]: Json }
  const store = H.endpoint({ method: 'PUT', path: '/', body: H.json({} as V.Decoder<Json>), responses })
  void store.call('', { body: ['a', { b: [] }] })
  // @ts-expect-error no numbers
  void store.call('', { body: ['a', { b: [1] }] })
})

test('an encoder goes from the output to the input', () => {
  const cents = V.numberFromString.map((euros) => euros * 100)
  expectTypeOf(H.withEncoder(cents, (amount) => String(amount / 100))).toEqualTypeOf(cents)
  // @ts-expect-error the input is text
  H.withEncoder(cents, (amount) => amount / 100)
})

test('a call’s input and reply can be named from the endpoint', () => {
  const count = H.endpoint({
    method: 'GET',
    path: '/:id',
    params: { id: V.intFromString },
    responses: { 200: V.number },
  })
  expectTypeOf(count).toExtend<H.AnyEndpoint>()
  expectTypeOf<H.CallInput<typeof count>['params']>().toEqualTypeOf<{ readonly id: number }>()
  expectTypeOf<H.CallReply<typeof count>>().toEqualTypeOf<{
    readonly status: 200
    readonly body: number
    readonly headers: Headers
  }>()
})
