import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { get, post, refusal, rightOf } from './support.js'

const JSON_TYPE = 'application/json'
const FORM_TYPE = 'application/x-www-form-urlencoded'
const responses = { 204: H.empty }

function taking(body: H.Body<unknown>) {
  const { decode } = H.endpoint({ method: 'POST', path: '/', body, responses })
  return {
    decode,
    value: async (...request: Parameters<typeof post>) => rightOf(await decode(post(...request))).body,
    refusal: (...request: Parameters<typeof post>) => refusal(decode(post(...request))),
  }
}

/** A body that never ends, and counts the kibibytes that were asked of it. */
function endless() {
  const pulled = { count: 0 }
  const stream = new ReadableStream(
    {
      pull(controller) {
        pulled.count++
        controller.enqueue(new Uint8Array(1024))
      },
    },
    { highWaterMark: 0 },
  )
  return { stream, pulled }
}

const Line = V.struct({ sku: V.string, qty: V.integer })

describe('JSON', () => {
  const line = taking(H.json(Line))
  const text = '{"sku":"é","qty":1}'

  test.each([JSON_TYPE, 'Application/JSON ; charset="UTF-8"', 'application/merge-patch+json;v=2'])(
    'is read as %s',
    async (type) => {
      expect(await line.value(text, type)).toEqual({ sku: 'é', qty: 1 })
    },
  )

  test('may be held to one media type', async () => {
    const patch = taking(H.json(Line, { mediaType: 'application/merge-patch+json' }))
    expect(await patch.value(text, 'application/merge-patch+json')).toEqual({ sku: 'é', qty: 1 })
    expect(await patch.refusal(text, 'application/json-patch+json')).toEqual([
      415,
      'body : must be of the media type application/merge-patch+json',
    ])
  })

  test('may start with a byte-order mark', async () => {
    expect(await line.value(`\uFEFF${text}`, JSON_TYPE)).toEqual({ sku: 'é', qty: 1 })
  })

  test.each(['text/plain', 'application/jsonp', 'text/plain; x=application/json', undefined])(
    'is not read as %s',
    async (type) => {
      expect(await line.refusal(new TextEncoder().encode(text), type)).toEqual([
        415,
        'body : must be of the media type application/json',
      ])
    },
  )

  test.each([
    ['', JSON_TYPE, 'is required'],
    [null, undefined, 'is required'],
    ['{"password": hunter2}', JSON_TYPE, 'is not valid JSON'],
    [new Uint8Array([34, 255, 34]), JSON_TYPE, 'is not valid text in its character set'],
    ['null', JSON_TYPE, 'expected object, received null'],
  ])('the body %j is bad', async (body, type, detail) => {
    expect(await line.refusal(body, type)).toEqual([400, `body : ${detail}`])
  })

  test('an omittable body may be empty', async () => {
    const optional = taking(H.json(Line.toOption()))
    expect([await optional.value(null), await optional.value('', JSON_TYPE)]).toEqual([O.none, O.none])
  })

  test('a compressed body is refused as such', async () => {
    expect(await line.refusal(text, JSON_TYPE, '/', { 'content-encoding': 'gzip' })).toEqual([
      415,
      'body : must not be compressed',
    ])
  })

  test('100,000 levels are bad input, even for a decoder that takes anything', async () => {
    const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)
    const anything = taking(H.json(V.unknown))
    expect(await anything.refusal(nested(100_000), JSON_TYPE)).toEqual([400, 'body : is nested too deeply'])
    expect(JSON.stringify(await anything.value(nested(1000), JSON_TYPE))).toBe(nested(1000))
    const quoted = `\\"${'['.repeat(2000)}`
    expect(await anything.value(JSON.stringify(quoted), JSON_TYPE)).toBe(quoted)
  })

  test('inherited names are plain data', async () => {
    const body = '{"__proto__":{"admin":true},"constructor":{"admin":1}}'
    const kept = (await taking(H.json(V.looseStruct({}))).value(body, JSON_TYPE)) as object
    expect([Object.keys(kept), 'admin' in kept, 'admin' in {}]).toEqual([
      ['__proto__', 'constructor'],
      false,
      false,
    ])
    expect(await taking(H.json(V.record(V.struct({ admin: V.integer })))).refusal(body, JSON_TYPE)).toEqual([
      400,
      'body /__proto__/admin: expected integer, received boolean',
    ])
  })
})

describe('a form', () => {
  const fields = {
    title: V.string,
    year: V.string.andThen(V.intFromString),
    tag: H.many(V.nonEmpty()),
    draft: H.flag,
  }
  const book = taking(H.form(V.struct({ ...fields, cover: H.file.omittable() })))
  const multipart = (...entries: [string, string | File][]) =>
    entries.reduce((form, [name, value]) => (form.append(name, value), form), new FormData())

  test('is read when URL-encoded', async () => {
    expect(await book.value('title=a+%26+b&year=1999&tag=x&draft=on', `${FORM_TYPE};charset=UTF-8`)).toEqual({
      title: 'a & b',
      year: 1999,
      tag: ['x'],
      draft: true,
    })
  })

  test('is read when multipart, with its files', async () => {
    const cover = new File(['pixels'], 'cover.png', { type: 'image/png' })
    const body = (await book.value(multipart(['title', 'é'], ['year', '1'], ['cover', cover]))) as {
      cover: File
    }
    expect(body).toMatchObject({ title: 'é', year: 1, tag: [], draft: false })
    expect([body.cover.name, body.cover.type, await body.cover.text()]).toEqual([
      'cover.png',
      'image/png',
      'pixels',
    ])
  })

  test('a file input that was left empty is absent', async () => {
    const body =
      '--b\r\nContent-Disposition: form-data; name="cover"; filename=""\r\n' +
      'Content-Type: application/octet-stream\r\n\r\n\r\n--b--\r\n'
    const upload = taking(H.form(V.struct({ cover: H.file.toOption() })))
    expect(await upload.value(body, 'multipart/form-data; boundary=b')).toEqual({ cover: O.none })
  })

  test('text is no file, wherever the file is asked for', () => {
    const places = [
      V.struct({ a: H.file }).isValid({ a: 'text' }),
      V.array(H.file).isValid(['text']),
      V.validate<{ a: unknown }>().has('a', H.file).isValid({ a: 'text' }),
    ]
    expect(places).toEqual([false, false, false])
  })

  test('a file is not text, and text is not a file', async () => {
    expect(
      await book.refusal(
        multipart(['title', 'a'], ['year', '1'], ['tag', new File([], 'a')], ['cover', 'a']),
      ),
    ).toEqual([
      400,
      'body /tag/0: expected string, received object',
      'body /cover: expected file, received string',
    ])
  })

  test('each bad field is reported once', async () => {
    expect(await book.refusal('title=a&title=b&year=%&tag=', FORM_TYPE)).toEqual([
      400,
      'body /title: must be given only once',
      'body /year: has a percent escape that is broken or is not UTF-8',
      'body /tag/0: must not be empty',
    ])
  })

  test.each(['multipart/form-data', 'multipart/form-data; boundary=b'])(
    'a broken %s is bad',
    async (type) => {
      expect(await book.refusal('--b\r\nbroken', type)).toEqual([400, 'body : is not a valid multipart form'])
    },
  )

  test('a tag decides which fields are lists', async () => {
    const pick = taking(
      H.form(V.tagged('n', { one: V.struct({ x: V.string }), all: V.struct({ x: H.many(V.string) }) })),
    )
    expect(await pick.value('n=one&x=a', FORM_TYPE)).toEqual({ n: 'one', x: 'a' })
    expect(await pick.value('n=all&x=a', FORM_TYPE)).toEqual({ n: 'all', x: ['a'] })
  })

  test('an update leaves out the lists and flags that it does not name', async () => {
    expect(await taking(H.form(V.partial(fields))).value('title=a', FORM_TYPE)).toStrictEqual({ title: 'a' })
  })

  test('inherited names are plain data', async () => {
    expect(await taking(H.form(V.strictStruct({}))).refusal('__proto__=a&__proto__=b', FORM_TYPE)).toEqual([
      400,
      'body /__proto__: is not a known key',
    ])
  })
})

describe('text', () => {
  const note = taking(H.text(V.string))

  test('may be empty', async () => {
    expect(await note.value('', 'text/plain')).toBe('')
  })

  test('is read in its character set', async () => {
    expect(await note.value(new Uint8Array([233]), 'text/plain; charset=ISO-8859-1')).toBe('é')
    expect(await note.refusal('a', 'text/plain; charset=runes')).toEqual([
      415,
      'body : has an unknown character set',
    ])
  })

  test('may have another media type', async () => {
    const csv = taking(H.text(V.string, { mediaType: 'text/csv' }))
    expect(await csv.value('a,b', 'text/csv')).toBe('a,b')
    expect(await csv.refusal('a,b', 'text/plain')).toEqual([415, 'body : must be of the media type text/csv'])
  })
})

describe('the limit', () => {
  test('counts bytes, and allows exactly that many', async () => {
    const short = taking(H.text(V.string, { maxBytes: 4 }))
    expect(await short.value('éé', 'text/plain')).toBe('éé')
    expect(await short.refusal('ééa', 'text/plain')).toEqual([413, 'body : must be at most 4 bytes'])
  })

  test.each([
    ['no length', {}, 1025],
    ['a false length', { 'content-length': '10' }, 1025],
    ['a length past it', { 'content-length': '1048577' }, 0],
  ])('stops the reading of a body with %s', async (_, headers, kibibytes) => {
    const { stream, pulled } = endless()
    expect(await taking(H.json(Line)).refusal(stream, JSON_TYPE, '/', headers)).toEqual([
      413,
      'body : must be at most 1048576 bytes',
    ])
    expect(pulled.count).toBe(kibibytes)
  })

  test.each([0, -1, 1.5, NaN])('cannot be %s', (maxBytes) => {
    expect(() => H.json(Line, { maxBytes })).toThrow('maxBytes must be a positive integer or Infinity')
  })
})

test('a body that breaks off is a bad request', async () => {
  const stream = new ReadableStream({ pull: (controller) => controller.error(new Error('reset')) })
  expect(await taking(H.json(Line)).refusal(stream, JSON_TYPE)).toEqual([
    400,
    'body : ended before it was complete',
  ])
})

test("a body that middleware has read is the programmer's fault, and throws", async () => {
  const request = post('{}', JSON_TYPE)
  await request.text()
  await expect(taking(H.json(Line)).decode(request)).rejects.toThrow(
    "POST /: the request's body has been read already",
  )
})

describe('a problem', () => {
  test('has the errors of all parts, and none of their values', async () => {
    const { decode } = H.endpoint({
      method: 'POST',
      path: '/:id',
      params: { id: V.uuid() },
      query: { page: V.intFromString },
      headers: { 'x-key': V.minLength(20) },
      body: H.json(V.struct({ 'a/b~': V.array(V.literal('x')) })),
      responses,
    })
    const request = post('{"a/b~":["hunter2"]}', JSON_TYPE, '/hunter2?page=hunter2', { 'x-key': 'hunter2' })
    const response = H.problemResponse(leftOf(await decode(request)))
    expect([response.status, response.headers.get('content-type')]).toEqual([400, 'application/problem+json'])
    expect(await response.json()).toEqual({
      title: 'Bad Request',
      status: 400,
      detail: 'The request is not valid.',
      errors: [
        { in: 'path', pointer: '/id', detail: 'must be a UUID' },
        { in: 'query', pointer: '/page', detail: 'expected an integer in decimal digits' },
        { in: 'header', pointer: '/x-key', detail: 'must have a length of at least 20' },
        { in: 'body', pointer: '/a~1b~0/0', detail: 'expected "x", received another string' },
      ],
    })
  })

  test.each([
    [100, undefined],
    [101, true],
    [400_000, true],
  ])('lists 100 of %i errors', async (count, truncated) => {
    const request = post(JSON.stringify(Array(count).fill(0)), JSON_TYPE)
    const problem = leftOf(await taking(H.json(V.array(V.string))).decode(request))
    expect([problem.errors.length, problem.truncated]).toEqual([100, truncated])
  })

  test('does not repeat a huge key', async () => {
    const body = JSON.stringify({ a: { ['k'.repeat(500_000)]: [0] } })
    expect(await taking(H.json(V.record(V.record(V.array(V.string))))).refusal(body, JSON_TYPE)).toEqual([
      400,
      'body /a: expected string, received number',
    ])
  })
})

describe('bearer', () => {
  const guarded = (verify: (token: string) => unknown) =>
    H.endpoint({ method: 'GET', path: '/', auth: H.bearer(verify), responses })
  const signed = () => get('/', { authorization: 'bEaReR  token-1' })

  test.each(
    [{ id: 1 }, 0, O.some({ id: 1 }), E.right(0)].map((verdict, at) => [verdict, at % 2 ? 0 : { id: 1 }]),
  )('lets in what verify gives as %j', async (verdict, auth) => {
    const { decode } = guarded((token) => Promise.resolve(token === 'token-1' && verdict))
    expect(rightOf(await decode(signed())).auth).toEqual(auth)
  })

  test.each([undefined, null, false, O.none, E.left('expired')])('refuses on %j', async (verdict) => {
    expect(await refusal(guarded(() => verdict).decode(signed()))).toEqual([
      401,
      'header /authorization: holds a token that is not valid',
    ])
  })

  test('takes no unrun task for a user', async () => {
    await expect(guarded(() => () => Promise.resolve(O.none)).decode(signed())).rejects.toThrow(
      'if it is a task, run it',
    )
  })

  test.each(['', 'Bearer', 'Basic dXNlcg==', 'Bearer a b', 'token-1'])(
    'finds no token in %j',
    async (authorization) => {
      expect(await refusal(guarded(() => true).decode(get('/', { authorization })))).toEqual([
        401,
        'header /authorization: must hold a bearer token',
      ])
    },
  )

  test('answers before the body is read', async () => {
    const { stream, pulled } = endless()
    const { handle } = H.endpoint({
      method: 'POST',
      path: '/',
      auth: H.bearer(() => false),
      body: H.json(Line),
      responses,
    })
    const response = await handle(() => ({ status: 204 }))(post(stream, JSON_TYPE))
    expect([response.status, response.headers.get('www-authenticate'), pulled.count]).toEqual([
      401,
      'Bearer',
      0,
    ])
  })
})

test('badRequest says if the run that found the failures stopped early', () => {
  const { check } = V.array(V.string)
  expect(H.badRequest(leftOf(check([1, 2, 3], { maxErrors: 1 })), 'query')).toMatchObject({
    errors: [{ in: 'query', pointer: '/0', detail: 'expected string, received number' }],
    truncated: true,
  })
  expect(H.badRequest(leftOf(check([1, 2, 3])))).not.toHaveProperty('truncated')
})
