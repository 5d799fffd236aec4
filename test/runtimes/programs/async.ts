import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { same } from './same.js'

export async function smoke() {
  const signUp = withAsync(V.struct({ name: V.string, age: V.integer })).has(
    'name',
    (name) => Promise.resolve(name !== 'taken'),
    'is taken',
  )
  same(await signUp.runOrThrow({ name: 'free', age: 1 }), { name: 'free', age: 1 })

  const thrown = await signUp.runOrThrow({ name: 'taken', age: 'x' }).catch((error: unknown) => error)
  same(
    thrown instanceof V.ValidationError && thrown.message,
    'age: expected integer, received string\nname: is taken',
  )

  const signal = AbortSignal.abort('stopped')
  same(await signUp.check({ name: 'free', age: 1 }, { signal }).catch(String), 'stopped')
}
