import * as V from 'pvalidator-ts'
import { toJsonSchema } from 'pvalidator-ts/json-schema'
import { same } from './same.js'

export function smoke() {
  const { properties, required } = toJsonSchema(
    V.struct({ code: V.string.andThen(V.matches(/^[a-z]+$/)), age: V.number.omittable() }),
  )
  same(properties, { code: { type: 'string', pattern: '^[a-z]+$' }, age: { type: 'number' } })
  same(required, ['code'])
}
