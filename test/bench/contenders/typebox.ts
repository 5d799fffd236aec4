import { Refine } from 'typebox'
import { Compile } from 'typebox/compile'
import { countPaths, fits, type Contender } from '../shape.js'
import { jsonSchemaOf } from './json-schema.js'

export const build: Contender = ({ shape: root, mode }) => {
  const schema = jsonSchemaOf(root, mode, (shape, plain) => ('fits' in shape ? Refine(plain, fits) : plain))
  if (!schema) return undefined
  const validator = Compile(schema)
  return (input) =>
    validator.Check(input) ? input : countPaths(validator.Errors(input), ({ instancePath }) => instancePath)
}
