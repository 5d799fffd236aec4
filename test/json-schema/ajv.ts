import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import type { JsonSchema } from 'pvalidator-ts/json-schema'

export const TARGETS = ['draft-2020-12', 'draft-07'] as const

// Unknown keywords and formats stay errors; the options turned off are advice on style.
const options = { strictTypes: false, strictTuples: false, ownProperties: true }

const instances = {
  'draft-2020-12': formats.default(new Ajv2020(options)),
  'draft-07': formats.default(new Ajv(options)),
}

/** Ajv's test for a schema. It throws if the schema is not valid in the draft. */
export function compile(schema: JsonSchema, target: (typeof TARGETS)[number]) {
  const test = instances[target].compile(schema)
  instances[target].removeSchema(schema)
  return (value: unknown) => test(value)
}
