// The schema of a reply describes it as `handle` sends it.
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { expect, test } from 'vitest'
import { documentOf, info, schemaAt } from './documents.js'
import { get } from './support.js'

type Any = V.ValidatorOf<unknown, unknown, unknown>

const At = V.string.andThen(V.dateFromString)
const at = new Date('2024-02-29T00:00:00Z')
const STRING = { type: 'string' }
const DATE_TIME = { type: 'string', format: 'date-time' }
const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
})

/** The schema, once a real reply has passed it. */
async function schemaOf(decoder: Any, body: unknown) {
  const endpoint = H.endpoint({ method: 'GET', path: '/', responses: { 200: decoder } })
  const document = await documentOf([endpoint])
  const fits = schemaAt(document, 'paths', '/', 'get', 'responses', '200', 'content', 'application/json')
  const response = await endpoint.handle(() => ({ status: 200, body }))(get('/'))
  expect([response.status, fits(await response.json()), fits.errors]).toEqual([200, true, null])
  return contentOf(document)['application/json']?.schema
}

const contentOf = ({ paths }: H.OpenApiDocument) =>
  (paths['/']?.get?.responses as { 200: { content: Record<string, { schema: unknown }> } })[200].content

test.each<[string, Any, unknown, object, boolean]>([
  ['a default', V.string.withDefault('a'), 'a', STRING, true],
  ['a date', At, at, DATE_TIME, true],
  ['a date with a default', At.withDefault(at), at, DATE_TIME, true],
  ['a date with a bound', At.andThen(V.gt(new Date(0))), at, DATE_TIME, true],
  ['a day', V.string.andThen(V.isoDate()).andThen(V.dateFromString), at, { ...STRING, format: 'date' }, true],
  ['an Option', At.toOption(), O.none, { ...DATE_TIME, type: ['null', 'string'] }, true],
  ['an omittable date', At.omittable(), undefined, DATE_TIME, false],
  ['a list of dates', V.array(At).withDefault([]), [at], { type: 'array', items: DATE_TIME }, true],
  ['a bigint', V.string.andThen(V.bigintFromString), -1n, { ...STRING, pattern: '^-?[0-9]+$' }, true],
  ['a boolean', V.string.andThen(V.booleanFromString), true, { ...STRING, enum: ['true', 'false'] }, true],
  ['a date with an encoder', H.withEncoder(At, (date) => date.toISOString().slice(0, 10)), at, STRING, true],
  ['a date that is mapped', At.map((date) => date.toISOString().slice(0, 10)), '2024-02-29', STRING, true],
  [
    'a default that is sent by leaving it out',
    V.string.andThen(V.nonEmpty()).withDefault(''),
    '',
    { type: ['null', 'string'], minLength: 1, default: '' },
    false,
  ],
])('%s', async (_, x, value, schema, isRequired) => {
  const sorted = (each: unknown) =>
    JSON.parse(JSON.stringify(each), (key, part: unknown) =>
      key === 'type' && Array.isArray(part) ? part.sort() : part,
    ) as unknown
  expect(sorted(await schemaOf(V.struct({ x }), { x: value }))).toEqual(
    object({ x: schema }, ...(isRequired ? ['x'] : [])),
  )
})

test('a step has a say in its own field only', async () => {
  const decoder = V.struct({
    day: V.string.andThen(V.isoDate()),
    at: V.string,
    name: V.string,
    by: V.string.withDefault('a'),
  })
    .has('day', V.dateFromString)
    .has('at', V.dateFromString)
    .has(
      'name',
      V.string.map((text) => text.trim()),
    )
  expect(await schemaOf(decoder, { day: at, at, name: 'a', by: 'a' })).toEqual(
    object(
      { day: { ...STRING, format: 'date' }, at: DATE_TIME, name: STRING, by: STRING },
      'day',
      'at',
      'name',
      'by',
    ),
  )
})

test('a default that a function may drop is not promised', async () => {
  const decoder = V.struct({ a: V.string.withDefault('a') }).map(() => ({}))
  expect(await schemaOf(decoder, {})).not.toHaveProperty('required')
})

test('branches and recursion are described as sent, and the request as it is accepted', async () => {
  const tree: Any = V.tagged('kind', {
    node: V.struct({ at: At, children: V.array(V.lazy(() => tree)).withDefault([]) }),
  })
  const { components } = await documentOf([
    H.endpoint({ method: 'PUT', path: '/', body: H.json(tree), responses: { 200: tree } }),
  ])
  expect(components.schemas).toMatchObject({
    Schema: { required: ['kind', 'at'] },
    Schema2: {
      required: ['kind', 'at', 'children'],
      properties: { at: DATE_TIME, children: { items: { $ref: '#/components/schemas/Schema2' } } },
    },
  })
})

test('a form leaves out None, a flag that is off and an empty list', () => {
  const fields = {
    at: At,
    by: V.string.withDefault('a'),
    note: V.string.toOption(),
    on: H.flag,
    tag: H.many(V.string),
  }
  const endpoint = H.endpoint({ method: 'GET', path: '/', responses: { 200: H.form(V.struct(fields)) } })
  expect(contentOf(H.openApi([endpoint], info))['multipart/form-data']?.schema).toMatchObject({
    properties: { at: DATE_TIME },
    required: ['at', 'by'],
  })
})
