import * as v from 'valibot'
import { countPaths, fits, mapValues, type Contender, type Shape } from '../shape.js'

export const build: Contender = ({ shape: root, mode }) => {
  const object = { loose: v.looseObject, strip: v.object, strict: v.strictObject }[mode] as typeof v.object
  const piped = (schema: v.GenericSchema, ...all: unknown[]): v.GenericSchema => {
    const actions = all.filter(Boolean) as [v.GenericValidation]
    return all.some(Boolean) ? v.pipe(schema, ...actions) : schema
  }
  function schemaOf(shape: Shape): v.GenericSchema {
    // prettier-ignore
    switch (shape.is) {
      case 'string': return piped(v.string(), shape.min && v.minLength(shape.min), shape.pattern && v.regex(shape.pattern))
      case 'boolean': return v.boolean()
      case 'self': return v.lazy(() => schema)
      case 'literal': return shape.values.length > 1 ? v.picklist(shape.values) : v.literal(shape.values[0])
      case 'array': return v.array(schemaOf(shape.of))
      case 'nullable': return v.nullable(schemaOf(shape.of))
      case 'some': return v.pipe(v.object({ _tag: v.literal('Some'), value: schemaOf(shape.of) }), v.transform(({ value }) => value))
      case 'object': return piped(object(mapValues(shape.fields, schemaOf)), shape.fits && v.check(fits))
      case 'tagged': return v.variant('kind', shape.of.map(schemaOf) as never)
      default: return piped(v.number(), shape.is === 'integer' && v.integer(), shape.min !== undefined && v.minValue(shape.min), shape.max !== undefined && v.maxValue(shape.max))
    }
  }
  const schema = schemaOf(root)
  return (input) => {
    const result = v.safeParse(schema, input)
    return result.success ? result.output : countPaths(result.issues, ({ path }) => path)
  }
}
