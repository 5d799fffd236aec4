// What the integration tests hand to each library, as it is.
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'

export interface Draft {
  email: string
  password: string
  confirm: string
  pets: { age: string }[]
}

export interface Account {
  email: string
  password: string
  confirm: string
  pets: { age: number }[]
}

const same = V.rule(([password, confirm]: [string, string]) => password === confirm, 'passwords differ')

export const typed = V.validate<Draft>()
  .has('email', V.email())
  .all('pets', V.validate<{ age: string }>().has('age', V.intFromString))
  .has2('password', 'confirm', same)

export const decoder = V.struct({
  email: V.string.andThen(V.email()),
  password: V.string,
  confirm: V.string,
  pets: V.array(V.struct({ age: V.string.andThen(V.intFromString) })),
}).has2('password', 'confirm', same)

/** A decoder that tells callers what to send. */
export const declared = V.validate<Draft>().andThen(decoder)

export const lookedUp = withAsync(declared).has(
  'email',
  (email) => Promise.resolve(email !== 'taken@example.com'),
  'already registered',
)

export const GOOD: Draft = { email: 'user-1@example.com', password: 'a', confirm: 'a', pets: [{ age: '3' }] }
export const REFINED: Account = {
  email: 'user-1@example.com',
  password: 'a',
  confirm: 'a',
  pets: [{ age: 3 }],
}
export const TAKEN: Draft = { ...GOOD, email: 'taken@example.com' }
export const BAD: Draft = { email: 'user-1', password: 'a', confirm: 'b', pets: [{ age: '3' }, { age: 'x' }] }

export const ISSUES_OF_BAD = [
  { path: ['email'], message: 'must be an email address' },
  { path: ['pets', 1, 'age'], message: 'expected an integer in decimal digits' },
  { path: ['confirm'], message: 'passwords differ' },
]
