// A variable that takes the rest of the path, and one with text after it.
import fc from 'fast-check'
import { Hono } from 'hono'
import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { afterAll, describe, expect, test } from 'vitest'
import { get, listen, refusal, rightOf } from './support.js'

const responses = { 200: V.string }
const at = (path: string) => H.endpoint({ method: 'GET', path, params: { x: V.string }, responses })
const files = at('/files/*x')
const report = at('/reports/:x.json')
const read = async ({ decode }: typeof files, path: string, options: H.DecodeOptions = {}) =>
  rightOf(await decode(get(path), options)).params.x

describe('the rest of a path', () => {
  test.each([
    ['a', '/files/a'],
    ['a/b c/é?.txt', '/files/a/b%20c/%C3%A9%3F.txt'],
    ['a//b/', '/files/a//b/'],
    ['files/files', '/files/files/files'],
    ['.a/.../b..', '/files/.a/.../b..'],
    ['%2e%2e/a\\b', '/files/%252e%252e/a%5Cb'],
  ])('%s is %s', async (x, path) => {
    expect(files.url({ params: { x } })).toBe(path)
    expect([await read(files, path), await read(files, `/api/v1${path}`)]).toEqual([x, x])
  })

  test('may have its slashes escaped, as an OpenAPI client sends it', async () => {
    expect(await read(files, '/files/a%2Fb')).toBe('a/b')
  })

  test.each(['', '.', '..', '../a', 'a/..', 'a/./b', 'a\\..\\b', '/etc', '\\etc'])(
    'is never written as %j',
    (x) => {
      expect(() => files.url({ params: { x } })).toThrow('params.x: cannot travel in a path')
    },
  )

  test.each(['..%2Fa', 'a%2f%2E%2e', 'a/..%5Cb', '%2Fetc', '/etc', 'a/.%2Fb'])(
    'is never read from %s',
    async (rest) => {
      expect(await refusal(files.decode(get(`/files/${rest}`)))).toEqual([
        400,
        'path /x: must not start with a slash or have a segment of one or two dots',
      ])
    },
  )

  test.each(['/files', '/files/', '/other/a', '/files/../a', '/files/%2e%2e/a'])(
    'is not found in %s',
    async (path) => {
      expect(await refusal(files.decode(get(path)))).toEqual([404])
    },
  )
})

describe('text after a variable', () => {
  test.each([
    ['/reports/a.json', 'a'],
    ['/api/reports/a.b.json.json/', 'a.b.json'],
    ['/reports/a%2Fb%2Ejson', 'a/b'],
  ])('is taken off %s', async (path, x) => {
    expect(await read(report, path)).toBe(x)
  })

  test.each(['a', 'a.JSON', 'axjson', '.json', 'a.json.gz'])('is not found in %s', async (segment) => {
    expect(await refusal(report.decode(get(`/reports/${segment}`)))).toEqual([404])
  })

  test('does not let dots or a broken escape through', async () => {
    expect(() => report.url({ params: { x: '..' } })).toThrow('params.x: cannot travel in a path')
    expect(await refusal(report.decode(get('/reports/...json')))).toEqual([
      400,
      'path /x: must not be only one or two dots',
    ])
    expect(await refusal(report.decode(get('/reports/%E9.json')))).toEqual([
      400,
      'path /x: has a percent escape that is broken or is not UTF-8',
    ])
  })

  test.each([
    ['/:x:cancel', '/a:cancel'],
    ['/:x-é/b', '/a-%C3%A9/b'],
    ['/:x@2x.png', '/a@2x.png'],
  ])('may be as in %s', async (template, path) => {
    expect([at(template).url({ params: { x: 'a' } }), await read(at(template), path)]).toEqual([path, 'a'])
  })
})

test.each(['/*x/a', '/a*x', '/*x.json', '/**', '/:x.:y', '/:x+', '/:x(a|b)', '/:.json'])(
  '%s is no template',
  (path) => {
    expect(() => at(path)).toThrow('a segment of the path must be')
  },
)

describe('basePath', () => {
  test.each([
    ['/*x', undefined, 'files/files/a'],
    ['/*x', '/', 'files/files/a'],
    ['/*x', '/files/', 'files/a'],
    ['/*x', '/:tenant/files', 'a'],
    ['/files/*x', '/files', 'a'],
    ['/:x', '/files/files', 'a'],
  ])('says where %s starts: after %s', async (template, basePath, x) => {
    expect(await read(at(template), '/files/files/a', { basePath })).toBe(x)
  })

  test.each(['/api', '/files', '/files/files/a'])('is the only prefix: not %s', async (basePath) => {
    expect(await refusal(at('/:x').decode(get('/files/files/a'), { basePath }))).toEqual([404])
  })

  test.each(['api', '/*rest'])('cannot be %s', (basePath) => {
    expect(() => files.handle(() => ({ status: 200, body: '' }), { basePath })).toThrow(
      'basePath must be a path',
    )
  })
})

describe('on Hono, over the loopback interface', async () => {
  const table = at('/reports/:x.csv')
  const page = at('/*x')
  const app = new Hono().basePath('/api')
  const mount = (pattern: string, { handle }: typeof files, name: string, options?: H.HandleOptions) => {
    const handler = handle(({ params }) => ({ status: 200, body: `${name} ${params.x}` }), options)
    app.get(pattern, (c) => handler(c.req.raw))
  }
  mount('/files/*', files, 'file')
  mount('/reports/:x{[^/]+\\.json}', report, 'json')
  mount('/reports/:x{[^/]+\\.csv}', table, 'csv')
  mount('/wiki/*', page, 'page', { basePath: '/api/wiki' })
  const server = await listen(app.fetch)
  afterAll(server.close)

  test('HEAD gets the length of the body that GET would', async () => {
    const { status, headers } = await fetch(`${server.base}/api/files/a/b`, { method: 'HEAD' })
    expect([status, headers.get('content-length')]).toEqual([200, '10'])
  })

  const unit = fc.constantFrom(
    '/',
    '\\',
    '.',
    '..',
    '%',
    '%2F',
    '%2e',
    '?',
    '#',
    ' ',
    '+',
    '\n',
    'é',
    '😀',
    'a',
    'files',
    '.json',
  )
  const text = fc.oneof(fc.string({ unit, maxLength: 6 }), fc.string({ unit: 'binary' }))
  const isDots = (x: string) => x === '.' || x === '..'
  const isOneSegment = (x: string) => x !== '' && !isDots(x)
  const staysInside = (x: string) => {
    const segments = x.replaceAll('\\', '/').split('/')
    return segments[0] !== '' && !segments.some(isDots)
  }

  test.each([
    ['file', files, '/api', staysInside],
    ['page', page, '/api/wiki', staysInside],
    ['json', report, '/api', isOneSegment],
    ['csv', table, '/api', isOneSegment],
  ])(
    'any text for a %s arrives as it was sent, unless it is refused by the rule',
    (name, { call }, prefix, travels) =>
      fc.assert(
        fc.asyncProperty(text, async (x) => {
          const result = await call(server.base + prefix, { params: { x } })
          expect(result._tag === 'Right' ? result.right.body : result.left.code).toBe(
            travels(x) ? `${name} ${x}` : 'request',
          )
        }),
        { seed: 17, numRuns: 60 },
      ),
  )
})
