// Media types, character sets and binary bodies.
import { runInNewContext } from 'node:vm'
import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { afterAll, describe, expect, test } from 'vitest'
import { leftOf } from '../support/results.js'
import { BASE, listen, post, refusal, rightOf, through } from './support.js'

const echoing = <T>(body: H.Body<T>) =>
  H.endpoint({ method: 'POST', path: '/', body, responses: { 200: body } })
const read = async (body: H.Body<unknown>, content: Iterable<number>, type?: string) =>
  rightOf(await echoing(body).decode(post(Uint8Array.from(content), type))).body
const NOT_TEXT = [400, 'body : is not valid text in its character set']

describe('JSON', () => {
  test.each(['ISO-8859-1', 'us-ascii', 'UTF-16', 'runes', '""'])(
    'in UTF-8 is read as that under the label %s',
    async (label) => {
      expect(await read(H.json(V.string), Buffer.from('"é"'), `application/json; charset=${label}`)).toBe('é')
    },
  )

  test.each([
    ['ISO-8859-1', Buffer.from('"é"', 'latin1'), 'é'],
    ['UTF-16LE', Buffer.from('"a"', 'utf16le'), 'a'],
    ['UTF-16', Buffer.from('\uFEFF"é"', 'utf16le').swap16(), 'é'],
  ])('that cannot be UTF-8 is read by its label, %s', async (label, content, expected) => {
    expect(await read(H.json(V.string), content, `application/json; charset=${label}`)).toBe(expected)
  })

  test('is like a URL-encoded form in that', async () => {
    const type = 'application/x-www-form-urlencoded; charset=ISO-8859-1'
    expect(await read(H.form(V.struct({ a: V.string })), Buffer.from('a=é%C3%A9'), type)).toEqual({ a: 'éé' })
  })
})

describe('text', () => {
  const note = H.text(V.string)

  test.each([
    ['charset=windows-1252', [0xff, 0x80, 0x81, 0x93], 'ÿ€\x81“'],
    ['charset=ISO-8859-1', [0x80], '€'],
    ['CHARSET="us-ascii"', [0x80], '€'],
    ['charset=UTF-16', [0xfe, 0xff, 0, 0xe9], 'é'],
    ['charset=UTF-16', [0xff, 0xfe, 0xe9, 0], 'é'],
    ['charset=UTF-16', [0xe9, 0], 'é'],
    ['charset=UTF-16BE', [0xff, 0xfe, 0xff, 0xfe, 0xe9, 0], '\uFEFFé'],
    ['charset=ISO-8859-1', [0xef, 0xbb, 0xbf, 0xc3, 0xa9], 'é'],
    ['format=fixed', [0xff, 0xfe, 0xe9, 0], 'é'],
    ['charset=Shift_JIS', [0x82, 0xa0], 'あ'],
    ['charset=GBK', [0x94, 0x39, 0xfc, 0x36], '😀'],
    ['title="a; charset=utf-16"; charset=latin1; charset=koi8-r', [0xe9], 'é'],
  ])('with %s and the bytes %j is %j', async (parameters, content, expected) => {
    expect(await read(note, content, `text/plain; ${parameters}`)).toBe(expected)
  })

  test.each([
    ['UTF-16', [0x41]],
    ['UTF-16', [0, 0xd8]],
    ['Shift_JIS', [0x41, 0x82]],
    ['EUC-KR', [0x81, 0x20]],
  ])('in %s cannot be %j', async (label, content) => {
    const request = post(Uint8Array.from(content), `text/plain; charset=${label}`)
    expect(await refusal(echoing(note).decode(request))).toEqual(NOT_TEXT)
  })

  test('of an undeclared status is read in its character set too', async () => {
    const headers = { 'content-type': 'text/html; charset=windows-1252' }
    const gateway = through(() => new Response(Uint8Array.of(0x80), { status: 502, headers }))
    expect(leftOf(await echoing(note).call(BASE, { body: '' }, gateway))).toMatchObject({ text: '€' })
  })
})

describe('the parameters of a media type', () => {
  const VERSIONED = 'application/vnd.api+json; version=2'

  test.each<[H.Body<string>, string, string]>([
    [H.json(V.string, { mediaType: VERSIONED }), VERSIONED, VERSIONED],
    [H.json(V.string, { mediaType: 'A/B+JSON;Ext="X; y";' }), 'a/b+json; ext="X; y"', 'a/b+json; ext="X; y"'],
    [
      H.text(V.string, { mediaType: 'text/csv; header=present' }),
      'text/csv; header=present; charset=utf-8',
      'text/csv; header=present',
    ],
    [
      H.text(V.string, { mediaType: 'text/csv; charset=latin1' }),
      'text/csv; charset=utf-8',
      'text/csv; charset=utf-8',
    ],
  ])('%# are sent both ways, with the true character set', async (body, type, accept) => {
    const { call, handle } = echoing(body)
    const seen: unknown[] = []
    const handler = handle(({ body }, { headers }) => {
      seen.push(headers.get('content-type'), headers.get('accept'))
      return { status: 200, body }
    })
    const reply = rightOf(await call(BASE, { body: 'é' }, through(handler)))
    expect([...seen, reply.headers.get('content-type'), reply.body]).toEqual([type, accept, type, 'é'])
  })

  test('are not demanded', async () => {
    expect(await read(H.json(V.number, { mediaType: VERSIONED }), [0x31], 'application/vnd.api+json')).toBe(1)
  })
})

describe('bytes', async () => {
  const store = echoing(H.bytes({ maxBytes: 64 }))
  const server = await listen(store.handle(({ body }) => ({ status: 200, body })))
  afterAll(server.close)
  const echo = async (body: Uint8Array) => rightOf(await store.call(server.base, { body })).body

  test('arrive as they were sent', () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 64 }), async (body) => {
        expect(await echo(body)).toStrictEqual(body)
      }),
      { seed: 17, numRuns: 30, examples: [[new Uint8Array()], [Uint8Array.of(0xef, 0xbb, 0xbf, 0, 0xff)]] },
    ))

  test.each([
    ['a part of a Buffer', Buffer.from([9, 1, 2, 9]).subarray(1, 3)],
    ['an array of another realm', runInNewContext('Uint8Array.of(1, 2)') as Uint8Array],
    ['shared memory', new Uint8Array(new SharedArrayBuffer(2)).fill(1).fill(2, 1)],
  ])('may be %s', async (_, body) => {
    expect(await echo(body)).toStrictEqual(Uint8Array.of(1, 2))
  })

  test.each([
    ['ab', 'expected Uint8Array, received string'],
    [Uint16Array.of(1), 'expected Uint8Array, received object'],
    [undefined, 'is required'],
  ])('are not %j', async (body, detail) => {
    expect(leftOf(await store.call(server.base, { body } as never)).message).toContain(`body: ${detail}`)
  })

  test('have a limit', async () => {
    expect(await refusal(store.decode(post(new Uint8Array(65))))).toEqual([
      413,
      'body : must be at most 64 bytes',
    ])
  })

  test.each([
    [undefined, undefined],
    ['image/png', 'IMAGE/PNG; charset=binary'],
    ['image/*', 'image/webp'],
    ['*/*', 'text/plain; charset=runes'],
    ['*/*', undefined],
  ])('declared as %s are read as %s', async (mediaType, type) => {
    expect(await read(H.bytes({ mediaType }), [0xff], type)).toStrictEqual(Uint8Array.of(0xff))
  })

  test.each([
    ['image/png', 'image/gif'],
    ['image/png', undefined],
    ['image/*', 'images/png'],
    ['image/*', 'image/*'],
  ])('declared as %s are not read as %s', async (mediaType, type) => {
    expect(await refusal(echoing(H.bytes({ mediaType })).decode(post(Uint8Array.of(1), type)))).toEqual([
      415,
      `body : must be of the media type ${mediaType}`,
    ])
  })

  test("in a range have the type of the sender's header", async () => {
    const image = H.bytes({ mediaType: 'image/*' })
    const headers = { 'content-type': V.string }
    const { call, handle } = H.endpoint({
      method: 'PUT',
      path: '/',
      headers,
      body: image,
      responses: { 200: image },
    })
    const sent = (type: string) =>
      call(
        BASE,
        { headers: { 'content-type': type }, body: Uint8Array.of(1) },
        through(handle(({ headers, body }) => ({ status: 200, headers, body }))),
      )
    expect(rightOf(await sent('image/gif')).headers.get('content-type')).toBe('image/gif')
    expect(leftOf(await sent('text/html')).message).toContain(
      'body: needs a content-type header that fits image/*',
    )
  })
})
