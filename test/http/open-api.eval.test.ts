import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { describe, expect, test } from 'vitest'
import { documentOf, info, schemaAt } from './documents.js'
import { get, post } from './support.js'

const responses = { 204: H.empty }
const problem = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } }
const SAFE = { type: 'integer', minimum: -9007199254740991, maximum: 9007199254740991 }

const Line = V.struct({ sku: V.string, note: V.string.omittable() }).describe({ description: 'A line' })

const addLine = H.endpoint({
  method: 'POST',
  path: '/orders/:id/lines',
  operationId: 'addLine',
  summary: 'Add a line',
  description: 'At the end.',
  tags: ['orders'],
  deprecated: true,
  params: { id: V.intFromString.andThen(V.between(1, 99)).describe({ description: 'The order' }) },
  query: { dryRun: H.flag },
  headers: { 'X-Tenant': V.minLength(2) },
  body: H.json(Line),
  auth: H.bearer(() => true),
  responses: { 201: Line, 204: H.empty, 400: H.text(V.nonEmpty()) },
})

test('an operation has its parameters, body, responses, descriptions and security', async () => {
  const document = await documentOf([addLine], { description: 'Sells', servers: [{ url: '/api' }] })
  const schema = {
    description: 'A line',
    type: 'object',
    properties: { sku: { type: 'string' }, note: { type: 'string' } },
    required: ['sku'],
  }
  expect(document).toMatchObject({
    openapi: '3.1.0',
    info: { ...info, description: 'Sells' },
    servers: [{ url: '/api' }],
  })
  expect(document.components.securitySchemes).toEqual({ bearer: { type: 'http', scheme: 'bearer' } })
  expect(document.paths['/orders/{id}/lines']).toStrictEqual({
    post: {
      operationId: 'addLine',
      summary: 'Add a line',
      description: 'At the end.',
      tags: ['orders'],
      deprecated: true,
      security: [{ bearer: [] }],
      parameters: [
        {
          name: 'id',
          in: 'path',
          description: 'The order',
          required: true,
          schema: { type: 'integer', minimum: 1, maximum: 99 },
        },
        {
          name: 'dryRun',
          in: 'query',
          required: false,
          allowEmptyValue: true,
          schema: { type: 'boolean', default: false },
        },
        { name: 'X-Tenant', in: 'header', required: true, schema: { type: 'string', minLength: 2 } },
      ],
      requestBody: { required: true, description: 'A line', content: { 'application/json': { schema } } },
      responses: {
        201: { description: 'A line', content: { 'application/json': { schema } } },
        204: { description: 'Success' },
        400: {
          description: 'Client error',
          content: { 'text/plain': { schema: { type: 'string', minLength: 1 } }, ...problem },
        },
        401: { description: 'The request needs a valid bearer token.', content: problem },
        413: { description: 'The body is too large.', content: problem },
        415: { description: 'The body is not in a format that this endpoint reads.', content: problem },
      },
    },
  })
})

test('a real problem fits the schema of one', async () => {
  const fits = schemaAt(
    await documentOf([addLine]),
    'paths',
    '/orders/%7Bid%7D/lines',
    'post',
    'responses',
    '401',
    'content',
    'application/problem+json',
  )
  const response = await addLine.handle(() => ({ status: 204 }))(post(null, '', '/orders/1/lines'))
  expect([fits(await response.json()), fits({ status: 401 })]).toEqual([true, false])
})

describe.each<[string, V.ValidatorOf<unknown, string, unknown>, boolean, object]>([
  ['a string', V.string, true, { type: 'string' }],
  ['anything', V.unknown, true, { type: 'string' }],
  ['a rule', V.email(), true, { type: 'string', format: 'email' }],
  ['an omittable rule', V.maxLength(3).omittable(), false, { type: 'string', maxLength: 3 }],
  ['a nullable string', V.string.nullable(), true, { type: 'string' }],
  ['a present string', V.string.present(), true, { type: 'string' }],
  ['a default', V.intFromString.withDefault(1), false, { ...SAFE, default: 1 }],
  [
    'a default that fails',
    V.intFromString.withDefault(0).andThen(V.between(1, 5)),
    true,
    { type: 'integer', minimum: 1, maximum: 5 },
  ],
  [
    'a default literal',
    V.literal('a', 'b').withDefault('a'),
    false,
    { type: 'string', enum: ['a', 'b'], default: 'a' },
  ],
  [
    'an Option',
    V.numberFromString.andThen(V.gt(0)).toOption(),
    false,
    { type: 'number', exclusiveMinimum: 0 },
  ],
  ['a union with undefined', V.union(V.string, V.literal(undefined)), false, { type: 'string' }],
  ['a boolean', V.string.andThen(V.booleanFromString), true, { type: 'boolean' }],
  ['digits', V.length(4).andThen(V.intFromString), true, { type: 'string', minLength: 4, maxLength: 4 }],
  ['a mapped number', V.numberFromString.map((n) => n * 100).andThen(V.gt(50)), true, { type: 'number' }],
  ['a duration', V.durationFromString, true, { type: 'string' }],
  ['a list', H.many(V.intFromString), false, { type: 'array', items: SAFE }],
  [
    'a list with one at least',
    H.many(V.string).andThen(V.nonEmpty()),
    true,
    { type: 'array', items: { type: 'string' }, minItems: 1 },
  ],
])('%s', (_, x, required, schema) => {
  test.each(['query', 'headers'])(
    `in the %s is ${required ? 'required' : 'optional'} for both document and decode`,
    async (part) => {
      const endpoint = H.endpoint({ method: 'GET', path: '/', responses, [part]: { x } })
      const { paths } = await documentOf([endpoint])
      expect(paths['/']?.get?.parameters).toEqual([
        { name: 'x', in: part.replace(/s$/, ''), required, schema },
      ])
      expect((await endpoint.decode(get('/')))._tag).toBe(required ? 'Left' : 'Right')
    },
  )
})

test('the document and decode agree on which requests are valid', async () => {
  const count = V.between(1, 5)
  const endpoint = H.endpoint({
    method: 'POST',
    path: '/',
    query: { n: H.many(V.intFromString.andThen(count)).andThen(V.maxLength(2)) },
    body: H.json(
      V.strictStruct({ a: V.integer.andThen(count), b: V.string.andThen(V.nonEmpty()).toOption() }),
    ),
    responses,
  })
  const document = await documentOf([endpoint])
  const fitsQuery = schemaAt(document, 'paths', '/', 'post', 'parameters', '0')
  const fitsBody = schemaAt(document, 'paths', '/', 'post', 'requestBody', 'content', 'application/json')
  const numbers = fc.constantFrom(1, 2, 3, 4, 5, 0, 6, 1.5)
  const bodies = fc.record(
    { a: numbers, b: fc.constantFrom('x', 'y', null, '', 1), c: fc.constantFrom(undefined, undefined, 1) },
    { requiredKeys: [] },
  )
  const verdicts = new Set<boolean>()
  await fc.assert(
    fc.asyncProperty(
      fc.array(numbers, { maxLength: 3 }),
      bodies.map((body) => JSON.stringify(body)),
      async (list, body) => {
        const request = post(body, 'application/json', `/?${list.map((n) => `n=${n}`).join('&')}`)
        const accepted = (await endpoint.decode(request))._tag === 'Right'
        verdicts.add(accepted)
        expect(fitsQuery(list) && fitsBody(JSON.parse(body))).toBe(accepted)
      },
    ),
  )
  expect(verdicts.size).toBe(2)
})

describe('a body', () => {
  const bodyOf = async (body: H.Body<unknown>) =>
    (await documentOf([H.endpoint({ method: 'POST', path: '/', body, responses })])).paths['/']?.post
      ?.requestBody

  test('is optional if it is omittable', async () => {
    expect(await bodyOf(H.text(V.string.toOption(), { mediaType: 'text/csv' }))).toEqual({
      required: false,
      content: { 'text/csv': { schema: { type: 'string' } } },
    })
  })

  test('that is a form has typed fields, of which lists and flags are optional', async () => {
    const fields = { year: V.string.andThen(V.intFromString), tag: H.many(V.string), draft: H.flag }
    const schema = {
      type: 'object',
      properties: {
        year: SAFE,
        tag: { type: 'array', items: { type: 'string' }, default: [] },
        draft: { type: 'boolean', default: false },
      },
      required: ['year'],
    }
    expect(await bodyOf(H.form(V.struct(fields)))).toEqual({
      required: true,
      content: { 'application/x-www-form-urlencoded': { schema }, 'multipart/form-data': { schema } },
    })
  })

  test('that needs a file is multipart only', async () => {
    const cover = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' }
    expect(await bodyOf(H.form(V.struct({ cover: H.file })))).toEqual({
      required: true,
      content: {
        'multipart/form-data': { schema: { type: 'object', properties: { cover }, required: ['cover'] } },
      },
    })
  })
})

test('recursive validators resolve inside the document, each to itself', async () => {
  const treeOf = (leaf: V.Decoder<unknown>) => {
    const tree: V.Decoder<unknown> = V.struct({ default: V.array(V.lazy(() => tree)), leaf }).describe({
      title: 'Tree',
    })
    return tree
  }
  const [numbers, strings] = [treeOf(V.number), treeOf(V.string)]
  const at = (path: string, decoder: V.Decoder<unknown>) =>
    H.endpoint({ method: 'POST', path, body: H.json(decoder), responses: { 200: decoder } })
  const document = await documentOf([at('/a', numbers), at('/b', V.struct({ strings }))])
  const fits = (path: string) =>
    schemaAt(document, 'paths', path, 'post', 'requestBody', 'content', 'application/json')
  const nested = (top: unknown, leaf: unknown) => ({
    leaf: top,
    default: [{ leaf: top, default: [{ leaf, default: [] }] }],
  })

  expect(Object.keys(document.components.schemas).sort()).toEqual(['Problem', 'Tree', 'Tree2'])
  expect([nested(1, 1), nested(1, 'x')].map((body) => fits('/a')(body))).toEqual([true, false])
  expect([nested('x', 'x'), nested('x', 1)].map((tree) => fits('/b')({ strings: tree }))).toEqual([
    true,
    false,
  ])
})

test('further security schemes are added, and replace those of their name', async () => {
  const securitySchemes = {
    jwt: { type: 'http', scheme: 'bearer', bearerFormat: 'JWT' },
    key: { type: 'apiKey', in: 'header', name: 'x-key' },
  }
  const me = H.endpoint({
    method: 'GET',
    path: '/',
    auth: H.bearer(() => true, { scheme: 'jwt' }),
    responses,
  })
  expect(await documentOf([me], { securitySchemes, security: [{ key: [] }] })).toMatchObject({
    security: [{ key: [] }],
    paths: { '/': { get: { security: [{ jwt: [] }] } } },
    components: { securitySchemes },
  })
})

test('a rule that is left out is reported with its place', () => {
  const body = H.json(V.struct({ sku: V.string.andThen(V.rule((sku: string) => sku !== 'x', 'taken')) }))
  const places: V.Path[] = []
  H.openApi([H.endpoint({ method: 'PUT', path: '/', body, responses })], {
    ...info,
    onLoss: (path) => places.push(path),
  })
  expect(places).toEqual([['PUT /', 'body', 'sku']])
})

test('endpoints that clash are refused', () => {
  const byId = H.endpoint({
    method: 'GET',
    path: '/:id',
    params: { id: V.string },
    operationId: 'one',
    responses,
  })
  const byName = H.endpoint({ method: 'PUT', path: '/:name', params: { name: V.string }, responses })
  const root = H.endpoint({ method: 'GET', path: '/', operationId: 'one', responses })
  expect(() => H.openApi([byId, byId], info)).toThrow('GET /:id and GET /:id are the same operation')
  expect(() => H.openApi([byId, byName], info)).toThrow('must give their path variables the same names')
  expect(() => H.openApi([byId, root], info)).toThrow('GET /:id and GET / have the same operationId')
})

test('a header that OpenAPI would ignore is left out, and reported', async () => {
  const headers = {
    Authorization: V.string,
    accept: V.string,
    'CONTENT-TYPE': V.string,
    'Accept-Language': V.string,
  }
  const places: V.Path[] = []
  const { paths } = await documentOf(
    [H.endpoint({ method: 'GET', path: '/', query: { accept: V.string }, headers, responses })],
    { onLoss: (path) => places.push(path) },
  )
  expect(paths['/']?.get?.parameters).toMatchObject([
    { name: 'accept', in: 'query' },
    { name: 'Accept-Language' },
  ])
  expect(places).toEqual([
    ['GET /', 'headers', 'Authorization'],
    ['GET /', 'headers', 'accept'],
    ['GET /', 'headers', 'CONTENT-TYPE'],
  ])
})

test('the rest of a path is one variable, which is reported; text after a variable is exact', async () => {
  const params = { name: V.string }
  const places: V.Path[] = []
  const { paths } = await documentOf(
    ['/files/*name', '/:name.json', '/:name.csv', '/:name'].map((path) =>
      H.endpoint({ method: 'GET', path, params, responses }),
    ),
    { onLoss: (path) => places.push(path) },
  )
  expect(Object.keys(paths)).toEqual(['/files/{name}', '/{name}.json', '/{name}.csv', '/{name}'])
  expect(paths['/files/{name}']?.get?.parameters).toEqual([
    { name: 'name', in: 'path', required: true, schema: { type: 'string' } },
  ])
  expect(places).toEqual([['GET /files/*name', 'params', 'name']])
})

test('bytes and the parameters of a media type are described', async () => {
  const { paths } = await documentOf([
    H.endpoint({
      method: 'PUT',
      path: '/',
      body: H.bytes({ mediaType: 'image/png' }),
      responses: {
        200: H.bytes({ mediaType: 'image/*' }),
        201: H.json(V.string, { mediaType: 'application/vnd.api+json; version=2' }),
      },
    }),
  ])
  const binary = { type: 'string', format: 'binary' }
  expect(paths['/']?.put?.requestBody).toEqual({
    required: true,
    content: { 'image/png': { schema: { ...binary, contentMediaType: 'image/png' } } },
  })
  expect(paths['/']?.put?.responses).toMatchObject({
    200: { content: { 'image/*': { schema: binary } } },
    201: { content: { 'application/vnd.api+json; version=2': { schema: { type: 'string' } } } },
  })
})

test('ranges are keys of the responses, and a refusal does not hide the range that it lies in', async () => {
  const { paths } = await documentOf([
    H.endpoint({
      method: 'GET',
      path: '/',
      query: { q: V.string },
      responses: { '4XX': V.string, '5XX': H.empty, default: V.boolean },
    }),
  ])
  const json = (type: string) => ({ 'application/json': { schema: { type } } })
  expect(paths['/']?.get?.responses).toEqual({
    400: { description: 'The request is not valid.', content: { ...json('string'), ...problem } },
    '4XX': { description: 'Client error', content: json('string') },
    '5XX': { description: 'Server error' },
    default: { description: 'Any other status', content: json('boolean') },
  })
})

test('a declared problem stands beside the one that decode gives', async () => {
  const own = H.json(V.struct({ type: V.literal('/taken') }), { mediaType: 'application/problem+json' })
  const document = await documentOf([
    H.endpoint({ method: 'GET', path: '/', query: { q: V.string }, responses: { '4XX': own } }),
  ])
  const fits = schemaAt(
    document,
    'paths',
    '/',
    'get',
    'responses',
    '400',
    'content',
    'application/problem+json',
  )
  expect([{ type: '/taken' }, H.badRequest([]), {}].map((body) => fits(body))).toEqual([true, true, false])
})
