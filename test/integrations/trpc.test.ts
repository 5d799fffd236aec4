import { createTRPCClient, httpLink } from '@trpc/client'
import { initTRPC, StandardSchemaV1Error } from '@trpc/server'
import { fetchRequestHandler } from '@trpc/server/adapters/fetch'
import * as V from 'pvalidator-ts'
import { expect, expectTypeOf, test } from 'vitest'
import { BAD, declared, decoder, GOOD, ISSUES_OF_BAD, lookedUp, REFINED, TAKEN, typed } from './validators.js'
import type { Account, Draft } from './validators.js'

const t = initTRPC.create({
  errorFormatter: ({ shape, error: { cause } }) => ({
    ...shape,
    data: { ...shape.data, issues: cause instanceof StandardSchemaV1Error ? cause.issues : [] },
  }),
})

const router = t.router({
  typed: t.procedure.input(typed).mutation(({ input }) => input),
  decoder: t.procedure.input(decoder).mutation(({ input }) => input),
  declared: t.procedure.input(declared).mutation(({ input }) => input),
  lookedUp: t.procedure.input(lookedUp).mutation(({ input }) => input),
  half: t.procedure
    .input(V.validate<number>().andThen(V.number))
    .output(V.struct({ half: V.integer }))
    .query(({ input }) => ({ half: input / 2, internal: true })),
})

const client = createTRPCClient<typeof router>({
  links: [
    httpLink({
      url: 'http://127.0.0.1/trpc',
      fetch: (url, init) =>
        fetchRequestHandler({ endpoint: '/trpc', router, req: new Request(url, init as RequestInit) }),
    }),
  ],
})

const NAMES = ['typed', 'decoder', 'declared', 'lookedUp'] as const

test.each(NAMES)('a procedure is given the refined input (%s)', async (name) => {
  const account = await client[name].mutate(GOOD)
  expect(account).toEqual(REFINED)
  expectTypeOf(account).toExtend<Account>()
})

test.each(NAMES)('bad input is a bad request, with every issue and its path (%s)', async (name) => {
  await expect(client[name].mutate(BAD)).rejects.toMatchObject({
    data: { code: 'BAD_REQUEST', issues: ISSUES_OF_BAD },
  })
})

test('an async check is awaited', async () => {
  await expect(client.lookedUp.mutate(TAKEN)).rejects.toMatchObject({
    data: { code: 'BAD_REQUEST', issues: [{ path: ['email'], message: 'already registered' }] },
  })
})

test.each(NAMES)('input of another shape is a bad request and no crash (%s)', async (name) => {
  await expect(client[name].mutate(null as unknown as Draft)).rejects.toMatchObject({
    data: { code: 'BAD_REQUEST', issues: [{ path: [], message: 'expected object, received null' }] },
  })
})

test('an output validator drops unknown keys, and stops a wrong reply', async () => {
  expect(await client.half.query(4)).toEqual({ half: 2 })
  await expect(client.half.query(3)).rejects.toMatchObject({ data: { code: 'INTERNAL_SERVER_ERROR' } })
})
