// Lists and files as other clients and platforms write them.
import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { describe, expect, test } from 'vitest'
import { BASE, get, post, refusal, rightOf, through } from './support.js'

const responses = { 204: H.empty }
const FORM_TYPE = 'application/x-www-form-urlencoded'
const taking = <T>(decoder: V.Decoder<T>) =>
  H.endpoint({ method: 'POST', path: '/', body: H.form(decoder), responses })

describe('a name with brackets', () => {
  const fields = { w: H.many(V.string) }
  const search = H.endpoint({ method: 'GET', path: '/', query: fields, responses })

  test.each([
    'w[]=a&w[]=b&w[]=c',
    'w%5B%5D=a&w%5B%5D=b&w%5B%5D=c',
    'w[]=a&w=b&w[]=c',
    'w[0]=a&w[1]=b&w[2]=c',
    'w[99999999999]=c&w[10]=b&w[9]=a',
  ])('fills a list in a query and in both kinds of form: %s', async (text) => {
    const { decode } = taking(V.strictStruct(fields))
    const multipart = new FormData()
    for (const [name, value] of new URLSearchParams(text)) multipart.append(name, value)
    expect([
      rightOf(await search.decode(get(`/?${text}`))).query,
      rightOf(await decode(post(text, FORM_TYPE))).body,
      rightOf(await decode(post(multipart))).body,
    ]).toEqual(Array(3).fill({ w: ['a', 'b', 'c'] }))
  })

  test('stays its own if it is declared, or is not that of a list', async () => {
    const query = { ...fields, 'w[]': H.many(V.string), one: V.string.omittable() }
    const { decode } = H.endpoint({ method: 'GET', path: '/', query, responses })
    expect(rightOf(await decode(get('/?w[]=a&w=b&w[x]=c&one[]=d'))).query).toEqual({ w: ['b'], 'w[]': ['a'] })
  })
})

describe('a list in a header', () => {
  test.each([
    ['if-match', '"a,b", "c"', ['"a,b"', '"c"']],
    ['if-match', 'W/"a,b",W/"",,*', ['W/"a,b"', 'W/""', '*']],
    ['prefer', 'a; b="c\\",d", e', ['a; b="c\\",d"', 'e']],
    ['x-sizes', '5", 6"', ['5"', '6"']],
    ['x-open', '"a, b', ['"a', 'b']],
    ['x-signs', '<a, b>', ['<a', 'b>']],
    ['Link', '</a,b>; title="c, d", </e>', ['</a,b>; title="c, d"', '</e>']],
    ['via', '1.1 a (b, c), 1.1 d', ['1.1 a (b, c)', '1.1 d']],
  ])('%s: %s', async (name, text, items) => {
    const { decode } = H.endpoint({
      method: 'GET',
      path: '/',
      headers: { [name]: H.many(V.string) },
      responses,
    })
    expect(rightOf(await decode(get('/', { [name]: text }))).headers[name]).toEqual(items)
  })

  const list = H.endpoint({
    method: 'GET',
    path: '/',
    headers: { x: H.many(V.string) },
    responses: { 200: V.array(V.string) },
  })
  const echo = async (x: string[]) => {
    const result = await list.call(
      BASE,
      { headers: { x } },
      through(list.handle(({ headers }) => ({ status: 200, body: headers.x }))),
    )
    return result._tag === 'Right' ? result.right.body : result.left.code
  }

  test('may be sent with a comma in quotes, but not with quotes that would join two items', async () => {
    expect([await echo(['"a,b"', 'c']), await echo(['"a', 'b"'])]).toEqual([['"a,b"', 'c'], 'request'])
  })

  test('arrives as it was sent, or is refused', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.string({ unit: fc.constantFrom('"', '"', ',', '\\', 'a', ' '), minLength: 1, maxLength: 4 }),
          { maxLength: 3 },
        ),
        async (x) => {
          expect([x, 'request']).toContainEqual(await echo(x))
        },
      ),
      { seed: 17 },
    ))
})

describe("a file input that was left empty and arrives as ''", () => {
  test('is absent, while empty text stays', async () => {
    const { decode } = taking(
      V.struct({
        one: H.file.omittable(),
        all: H.many(H.file),
        own: V.instanceOf(File).omittable(),
        either: V.union(H.file, V.literal(undefined)),
        text: V.string,
      }),
    )
    const multipart = new FormData()
    for (const name of ['one', 'all[]', 'own', 'either', 'text']) multipart.append(name, '')
    for (const request of [post(multipart), post('one=&all=&own=&either=&text=', FORM_TYPE)])
      expect(rightOf(await decode(request)).body).toEqual({ all: [], text: '' })
  })

  test('is missed where it is required', async () => {
    const { decode } = taking(V.struct({ cover: H.file.present('choose a file') }) as V.Decoder<unknown>)
    expect(await refusal(decode(post('cover=', FORM_TYPE)))).toEqual([400, 'body /cover: choose a file'])
  })
})
