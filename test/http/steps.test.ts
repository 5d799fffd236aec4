import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { expect, test } from 'vitest'

test('a reply that is converted through a path is sent as the text that it was read from', async () => {
  const rows = V.array(V.struct({ kind: V.string, at: V.string.nullable(), wait: V.string }))
    .has([V.each, 'at', V.defined], V.dateFromString)
    .has([V.each, V.variant('kind', 'job'), 'wait'], V.durationFromString)
  const list = H.endpoint({ method: 'GET', path: '/rows', responses: { 200: rows } })
  const body = [
    { kind: 'job' as const, at: new Date(0), wait: 1500 },
    { kind: 'note', at: null, wait: 'long' },
  ]
  const response = await list.handle(() => ({ status: 200, body }))(new Request('http://localhost/rows'))
  expect(await response.json()).toEqual([
    { kind: 'job', at: '1970-01-01T00:00:00.000Z', wait: '1500ms' },
    { kind: 'note', at: null, wait: 'long' },
  ])
})
