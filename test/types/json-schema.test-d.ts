import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { toJsonSchema, withJsonSchema, type JsonSchema } from 'pvalidator-ts/json-schema'
import { expectTypeOf, test } from 'vitest'

test('toJsonSchema takes any synchronous validator, and only the known options', () => {
  expectTypeOf(toJsonSchema(V.gt(0).into(V.firstError))).toEqualTypeOf<JsonSchema>()
  toJsonSchema(V.string, { onLoss: (path) => expectTypeOf(path).toEqualTypeOf<V.Path>() })
  // @ts-expect-error There is no such target.
  toJsonSchema(V.string, { target: 'draft-04' })
  // @ts-expect-error A rule has to be called.
  toJsonSchema(V.email)
  // @ts-expect-error Export the first stage instead.
  toJsonSchema(withAsync(V.string))
})

test('withJsonSchema gives both standards, with the same input and output', () => {
  const parsed = withJsonSchema(V.intFromString)
  expectTypeOf(parsed).toExtend<StandardSchemaV1<string, number> & StandardJSONSchemaV1<string, number>>()
  expectTypeOf<StandardJSONSchemaV1.InferInput<typeof parsed>>().toEqualTypeOf<string>()
  expectTypeOf<V.Output<typeof parsed>>().toEqualTypeOf<number>()
  expectTypeOf(V.intFromString).not.toExtend<StandardJSONSchemaV1>()
  expectTypeOf(parsed.map(String)).not.toExtend<StandardJSONSchemaV1>()
})

test('withJsonSchema keeps the fields of a struct', () => {
  const wider = V.struct({ ...withJsonSchema(V.struct({ id: V.integer })).fields, name: V.string })
  expectTypeOf<V.Output<typeof wider>>().toEqualTypeOf<{ id: number; name: string }>()
})
