import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'
import { testClient } from 'hono/testing'
import * as V from 'pvalidator-ts'
import { expect, test } from 'vitest'
import { BAD, declared, decoder, GOOD, ISSUES_OF_BAD, lookedUp, REFINED, TAKEN, typed } from './validators.js'

const paging = V.struct({ page: V.string.andThen(V.intFromString).withDefault(1) })

const app = new Hono()
  .post('/typed', sValidator('json', typed), (c) => c.json(c.req.valid('json')))
  .post('/decoder', sValidator('json', decoder), (c) => c.json(c.req.valid('json')))
  .post('/declared', sValidator('json', declared), (c) => c.json(c.req.valid('json')))
  .post('/lookedUp', sValidator('json', lookedUp), (c) => c.json(c.req.valid('json')))
  .get('/next', sValidator('query', paging), (c) => c.json({ next: c.req.valid('query').page + 1 }))

const NAMES = ['typed', 'decoder', 'declared', 'lookedUp'] as const

const reply = async (response: { status: number; json: () => Promise<unknown> }) => ({
  status: response.status,
  body: await response.json(),
})

const post = async (name: (typeof NAMES)[number], json: typeof GOOD) =>
  reply(await testClient(app)[name].$post({ json }))

test.each(NAMES)('a handler is given the refined body (%s)', async (name) => {
  expect(await post(name, GOOD)).toEqual({ status: 200, body: REFINED })
})

test.each(NAMES)('a bad body gets a 400, with every issue and its path (%s)', async (name) => {
  expect(await post(name, BAD)).toMatchObject({ status: 400, body: { error: ISSUES_OF_BAD } })
})

test('an async check is awaited', async () => {
  expect(await post('lookedUp', TAKEN)).toMatchObject({
    status: 400,
    body: { error: [{ path: ['email'], message: 'already registered' }] },
  })
})

test.each(NAMES)('a body of another shape gets a 400 and not a 500 (%s)', async (name) => {
  expect(await post(name, { ...GOOD, pets: 7 as never })).toMatchObject({
    status: 400,
    body: { error: [{ path: ['pets'] }] },
  })
})

test('a query is parsed, and its default is filled in', async () => {
  expect(await reply(await app.request('/next?page=4'))).toEqual({ status: 200, body: { next: 5 } })
  expect(await reply(await app.request('/next'))).toEqual({ status: 200, body: { next: 2 } })
  expect((await app.request('/next?page=x')).status).toBe(400)
})
