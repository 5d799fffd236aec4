export { toJsonSchema, withJsonSchema } from './export.js'
export type { JsonSchema, JsonSchemaOptions, WithJsonSchema } from './types.js'
