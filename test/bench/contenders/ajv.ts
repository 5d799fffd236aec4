import { Ajv } from 'ajv'
import { countPaths, fits, type Contender } from '../shape.js'
import { jsonSchemaOf } from './json-schema.js'

export const build: Contender = ({ shape: root, mode }) => {
  const schema = jsonSchemaOf(root, mode, (shape, plain) =>
    'anyOf' in plain
      ? { type: 'object', discriminator: { propertyName: 'kind' }, required: ['kind'], oneOf: plain.anyOf }
      : { ...plain, ...('fits' in shape && { fits: true }) },
  )
  if (!schema) return undefined
  const validate = new Ajv({ allErrors: true, discriminator: true })
    .addKeyword({ keyword: 'fits', type: 'object', schema: false, errors: false, validate: fits })
    .compile(schema)
  return (input) =>
    validate(input) ? input : countPaths(validate.errors ?? [], ({ instancePath }) => instancePath)
}
