import { toJsonSchema, type JsonSchemaOptions } from 'pvalidator-ts/json-schema'

type Validator = Parameters<typeof toJsonSchema>[0]

/** The schema without its `$schema`, and the path of each loss. */
export function exported(validator: Validator, options?: JsonSchemaOptions) {
  const losses: unknown[] = []
  const { $schema: _draft, ...schema } = toJsonSchema(validator, {
    ...options,
    onLoss: (path) => losses.push(path),
  })
  return { schema, losses }
}

export const outputOf = (validator: Validator) => exported(validator, { side: 'output' })

export const lossless = (schema: object) => ({ schema, losses: [] })

export const object = (properties: object, ...required: string[]) => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
})

export const closed = (properties: object, ...required: string[]) => ({
  ...object(properties, ...required),
  additionalProperties: false,
})

export const STRING = { type: 'string' }
export const NUMBER = { type: 'number' }
