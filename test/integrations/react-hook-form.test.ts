import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { createFormControl, type Resolver } from 'react-hook-form'
import { expect, test } from 'vitest'
import {
  BAD,
  declared,
  GOOD,
  lookedUp,
  REFINED,
  TAKEN,
  typed,
  type Account,
  type Draft,
} from './validators.js'

const RESOLVERS: [string, Resolver<Draft, unknown, Account>][] = [
  ['typed', standardSchemaResolver(typed)],
  ['declared', standardSchemaResolver(declared)],
  ['lookedUp', standardSchemaResolver(lookedUp)],
]

/** What the form's handlers are given when these values are sent. */
async function submit(resolver: Resolver<Draft, unknown, Account>, defaultValues: Draft) {
  const calls: unknown[] = []
  await createFormControl({ defaultValues, resolver }).handleSubmit(
    (account) => calls.push({ account }),
    (errors) => calls.push({ errors }),
  )()
  return calls
}

test.each(RESOLVERS)('the submit handler is given the refined output (%s)', async (_, resolver) => {
  expect(await submit(resolver, GOOD)).toEqual([{ account: REFINED }])
})

test.each(RESOLVERS)('each error lands at its field, the cross-field one too (%s)', async (_, resolver) => {
  const error = (message: string) => ({ message, type: '' })
  expect(await submit(resolver, BAD)).toEqual([
    {
      errors: {
        email: error('must be an email address'),
        pets: [undefined, { age: error('expected an integer in decimal digits') }],
        confirm: error('passwords differ'),
      },
    },
  ])
})

test('an async check reports beside the errors of other fields', async () => {
  expect(await submit(standardSchemaResolver(lookedUp), { ...TAKEN, confirm: 'b' })).toMatchObject([
    { errors: { email: { message: 'already registered' }, confirm: { message: 'passwords differ' } } },
  ])
})
