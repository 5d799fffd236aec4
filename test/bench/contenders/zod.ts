import { z } from 'zod'
import { countPaths, fits, mapValues, type Contender, type Shape } from '../shape.js'

export const zodContender =
  (prepare: (schema: z.ZodType) => z.ZodType): Contender =>
  ({ shape: root, mode }) => {
    const object = { loose: z.looseObject, strip: z.object, strict: z.strictObject }[mode] as typeof z.object
    function schemaOf(shape: Shape): z.ZodType {
      // prettier-ignore
      switch (shape.is) {
        case 'string': return shape.pattern ? z.string().regex(shape.pattern) : shape.min ? z.string().min(shape.min) : z.string()
        case 'boolean': return z.boolean()
        case 'self': return z.lazy(() => plain)
        case 'literal': return z.literal(shape.values)
        case 'array': return z.array(schemaOf(shape.of))
        case 'nullable': return schemaOf(shape.of).nullable()
        case 'some': return z.object({ _tag: z.literal('Some'), value: schemaOf(shape.of) }).transform(({ value }) => value)
        case 'object': return shape.fits ? object(mapValues(shape.fields, schemaOf)).refine(fits) : object(mapValues(shape.fields, schemaOf))
        case 'tagged': return z.discriminatedUnion('kind', shape.of.map(schemaOf) as [z.ZodObject])
      }
      const number = shape.is === 'integer' ? z.int() : z.number()
      const above = shape.min === undefined ? number : number.min(shape.min)
      return shape.max === undefined ? above : above.max(shape.max)
    }
    const plain = schemaOf(root)
    const schema = prepare(plain)
    return (input) => {
      const result = schema.safeParse(input)
      return result.success ? result.data : countPaths(result.error.issues, ({ path }) => path)
    }
  }

export const build = zodContender((schema) => schema)
