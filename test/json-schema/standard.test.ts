import * as V from 'pvalidator-ts'
import { toJsonSchema, withJsonSchema } from 'pvalidator-ts/json-schema'
import { expect, test } from 'vitest'
import { failures } from '../support/results.js'

const LATEST = 'https://json-schema.org/draft/2020-12/schema'
const SEVEN = 'http://json-schema.org/draft-07/schema#'

test('withJsonSchema converts either side to either draft', () => {
  const { jsonSchema } = withJsonSchema(V.intFromString)['~standard']
  expect(jsonSchema.input({ target: 'draft-07' })).toEqual({ $schema: SEVEN, type: 'string' })
  expect(jsonSchema.output({ target: 'draft-2020-12' })).toEqual({ $schema: LATEST, type: 'integer' })
})

test('withJsonSchema leaves the original alone, and its copy is the same validator', () => {
  const original = V.struct({ a: V.string, b: V.string })
  const copy = withJsonSchema(withJsonSchema(original))
  expect(Object.keys(original['~standard'])).toEqual(['version', 'vendor', 'validate'])
  expect(copy['~standard'].validate({ a: 'x', b: 'y', c: 1 })).toEqual({ value: { a: 'x', b: 'y' } })
  expect(copy.fields).toBe(original.fields)
  expect(failures(V.array(copy).check([{ a: 'x' }]))).toEqual([[[0, 'b'], 'type']])
  expect(failures(withJsonSchema(original.into(V.firstError)).check({}))).toEqual([[['a'], 'type']])
})

test('bad arguments get a clear error', () => {
  expect(() => withJsonSchema(V.string)['~standard'].jsonSchema.input({ target: 'openapi-3.0' })).toThrow(
    'The target must be "draft-2020-12" or "draft-07", but is "openapi-3.0"',
  )
  expect(() => toJsonSchema(V.string, { side: 'both' as never })).toThrow(
    'The side must be "input" or "output"',
  )
  expect(() => toJsonSchema(V.email as never)).toThrow('Expected a validator, received function')
})

test('editing a schema changes neither the validator nor the next schema', () => {
  const tags = V.array(V.string).withDefault(['a'])
  ;(toJsonSchema(tags).default as string[]).push('b')
  expect([tags.runOrThrow(undefined), toJsonSchema(tags).default]).toEqual([['a'], ['a']])
})
