import { sValidator } from '@hono/standard-validator'
import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { FormApi } from '@tanstack/form-core'
import { initTRPC, type inferRouterInputs, type inferRouterOutputs } from '@trpc/server'
import { Hono } from 'hono'
import { hc, type InferRequestType } from 'hono/client'
import { useForm } from 'react-hook-form'
import { expectTypeOf, test } from 'vitest'
import {
  declared,
  decoder,
  GOOD,
  lookedUp,
  typed,
  type Account,
  type Draft,
} from '../integrations/validators.js'

test('tRPC asks its caller for the input, and gives the procedure the output', () => {
  const t = initTRPC.create()
  const router = t.router({
    typed: t.procedure.input(typed).query(({ input }) => input),
    decoder: t.procedure.input(decoder).query(({ input }) => input),
    declared: t.procedure.input(declared).query(({ input }) => input),
    lookedUp: t.procedure.input(lookedUp).query(({ input }) => input),
  })
  type Inputs = inferRouterInputs<typeof router>
  type Outputs = inferRouterOutputs<typeof router>
  expectTypeOf<Inputs['typed' | 'declared' | 'lookedUp']>().toEqualTypeOf<Draft>()
  expectTypeOf<Inputs['decoder']>().toBeUnknown()
  expectTypeOf<Outputs[keyof Outputs]['pets'][number]['age']>().toEqualTypeOf<number>()
})

test('Hono asks its client for the input, and gives the handler the output', () => {
  const app = new Hono()
    .post('/declared', sValidator('json', declared), (c) => {
      expectTypeOf(c.req.valid('json')).toEqualTypeOf<Account>()
      return c.body(null)
    })
    .post('/typed', sValidator('json', typed), (c) => {
      expectTypeOf(c.req.valid('json')).toEqualTypeOf<Account>()
      return c.body(null)
    })
    .post('/lookedUp', sValidator('json', lookedUp), (c) => {
      expectTypeOf(c.req.valid('json')).toEqualTypeOf<Account>()
      return c.body(null)
    })
  const client = hc<typeof app>('http://127.0.0.1')
  expectTypeOf<InferRequestType<typeof client.declared.$post>['json']>().toEqualTypeOf<Draft>()
  expectTypeOf<InferRequestType<typeof client.typed.$post>['json']>().toEqualTypeOf<Draft>()
})

test('TanStack Form takes a validator whose input is the type of its values', () => {
  const form = new FormApi({ defaultValues: GOOD, validators: { onChange: typed, onSubmitAsync: lookedUp } })
  expectTypeOf(form.state.values).toEqualTypeOf<Draft>()
  // @ts-expect-error These values are not a `Draft`.
  new FormApi({ defaultValues: { email: 7 }, validators: { onChange: typed } })
  // @ts-expect-error A decoder does not say what the form holds.
  new FormApi({ defaultValues: GOOD, validators: { onChange: decoder } })
})

test('React Hook Form infers its fields from the input, and what it submits from the output', () => {
  const form = useForm({ resolver: standardSchemaResolver(lookedUp) })
  expectTypeOf(form.getValues()).toEqualTypeOf<Draft>()
  form.handleSubmit((account) => expectTypeOf(account).toEqualTypeOf<Account>())
  useForm({ resolver: standardSchemaResolver(typed) }).handleSubmit((account) =>
    expectTypeOf(account).toEqualTypeOf<Account>(),
  )
  // @ts-expect-error There is no such field.
  form.register('pets.0.name')
  // @ts-expect-error A decoder does not say what the form holds.
  standardSchemaResolver(decoder)
})
