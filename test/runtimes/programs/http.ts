import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { same } from './same.js'

const ORIGIN = 'http://127.0.0.1'

const addLine = H.endpoint({
  method: 'POST',
  path: '/orders/:id/lines',
  params: { id: V.intFromString },
  query: { tag: H.many(V.string) },
  body: H.json(V.struct({ qty: V.integer.andThen(V.positive()) }), { maxBytes: 100 }),
  responses: { 201: V.struct({ note: V.string }) },
})

const add = addLine.handle(({ params, query, body }) => ({
  status: 201,
  body: { note: `${params.id} ${query.tag.join()} ${body.qty}` },
}))

const upload = H.endpoint({
  method: 'POST',
  path: '/covers',
  body: H.form(V.struct({ title: V.string, cover: H.file.omittable() })),
  responses: { 200: H.text(V.string) },
}).handle(async ({ body }) => ({
  status: 200,
  body: `${body.title}: ${(await body.cover?.text()) ?? 'no file'}`,
}))

const post = (path: string, type: string, body: string) =>
  new Request(ORIGIN + path, { method: 'POST', headers: { 'content-type': type }, body })

/** A form as a browser sends it. For a file input that is left empty, both the name and the contents are empty. */
const form = (fileName: string, contents: string) =>
  post(
    '/covers',
    'multipart/form-data; boundary=b',
    [
      '--b',
      'Content-Disposition: form-data; name="title"',
      '',
      'café',
      '--b',
      `Content-Disposition: form-data; name="cover"; filename="${fileName}"`,
      'Content-Type: application/octet-stream',
      '',
      contents,
      '--b--',
      '',
    ].join('\r\n'),
  )

export async function smoke() {
  // The handler stands in for the network.
  const reply = await addLine.call(
    ORIGIN,
    { params: { id: 7 }, query: { tag: ['é', 'a b'] }, body: { qty: 2 } },
    {
      fetch: (...request: ConstructorParameters<typeof Request>) => add(new Request(...request)),
    },
  )
  same(reply._tag === 'Right' ? reply.right.body : reply.left, { note: '7 é,a b 2' })

  const refused = await add(post('/orders/7/lines', 'application/json', '{"qty":0}'))
  same(((await refused.json()) as H.Problem).errors, [
    { in: 'body', pointer: '/qty', detail: 'must be positive' },
  ])
  same((await add(post('/orders/7/lines', 'application/json', ' '.repeat(101)))).status, 413)

  same(await (await upload(form('a.txt', 'hello'))).text(), 'café: hello')
  same(await (await upload(form('', ''))).text(), 'café: no file')

  same(Object.keys(H.openApi([addLine], { title: 'Orders', version: '1' }).paths), ['/orders/{id}/lines'])
}
