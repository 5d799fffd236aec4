import * as V from 'pvalidator-ts'
import * as H from 'pvalidator-ts/http'
import { expectTypeOf, test } from 'vitest'

test('a caller may leave out a parameter whose decoder has a default', () => {
  const query = { order: V.literal('asc', 'desc').withDefault('asc'), term: V.string }
  const list = H.endpoint({ method: 'GET', path: '/items', query, responses: { 200: V.string } })
  expectTypeOf(list.url({ query: { term: 'a' } })).toBeString()
  // @ts-expect-error: the term has no default
  list.url({ query: { order: 'asc' } })
})
