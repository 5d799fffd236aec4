import { FieldApi, FormApi } from '@tanstack/form-core'
import * as V from 'pvalidator-ts'
import { expect, onTestFinished, test } from 'vitest'
import { BAD, declared, GOOD, lookedUp, REFINED, TAKEN, typed, type Account } from './validators.js'

function mounted<T extends { mount: () => () => void }>(api: T) {
  onTestFinished(api.mount())
  return api
}

const messages = (field: { state: { meta: { errors: readonly ({ message: string } | undefined)[] } } }) =>
  field.state.meta.errors.map((issue) => issue?.message)

test.each([
  ['typed', typed],
  ['declared', declared],
] as const)('each error lands at its field, and goes when it is mended (%s)', (_, validator) => {
  const form = mounted(new FormApi({ defaultValues: BAD, validators: { onChange: validator } }))
  const email = mounted(new FieldApi({ form, name: 'email' }))
  const confirm = mounted(new FieldApi({ form, name: 'confirm' }))
  const first = mounted(new FieldApi({ form, name: 'pets[0].age' }))
  const second = mounted(new FieldApi({ form, name: 'pets[1].age' }))

  email.handleChange('user-2')
  expect([email, confirm, first, second].map(messages)).toEqual([
    ['must be an email address'],
    ['passwords differ'],
    [],
    ['expected an integer in decimal digits'],
  ])
  confirm.handleChange('a')
  expect([email, confirm].map(messages)).toEqual([['must be an email address'], []])
})

test('a rule validates one field', () => {
  const form = mounted(new FormApi({ defaultValues: GOOD }))
  const email = mounted(new FieldApi({ form, name: 'email', validators: { onChange: V.email() } }))
  email.handleChange('user-1')
  expect(messages(email)).toEqual(['must be an email address'])
})

test('an async check holds back the submit, whose handler refines the values itself', async () => {
  const accounts: Account[] = []
  const form = mounted(
    new FormApi({
      defaultValues: TAKEN,
      validators: { onSubmitAsync: lookedUp },
      onSubmit: ({ value }) => accounts.push(declared.runOrThrow(value)),
    }),
  )
  const email = mounted(new FieldApi({ form, name: 'email' }))
  await form.handleSubmit()
  expect([messages(email), accounts]).toEqual([['already registered'], []])

  email.handleChange('user-1@example.com')
  await form.handleSubmit()
  expect(accounts).toEqual([REFINED])
})
