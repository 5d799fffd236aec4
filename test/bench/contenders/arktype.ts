import { type } from 'arktype'
import { countPaths, fits, mapValues, type Contender, type Shape } from '../shape.js'

export const build: Contender = ({ shape: root, mode }) => {
  const undeclared = { loose: 'ignore', strip: 'delete', strict: 'reject' }[mode]
  function definitionOf(shape: Shape): unknown {
    // prettier-ignore
    switch (shape.is) {
      case 'string': return shape.pattern ?? (shape.min ? `string >= ${shape.min}` : 'string')
      case 'boolean': return 'boolean'
      case 'self': return 'this'
      case 'literal': return ['===', ...shape.values]
      case 'array': return [definitionOf(shape.of), '[]']
      case 'nullable': return [definitionOf(shape.of), '|', 'null']
      case 'some': return [{ _tag: '"Some"', value: definitionOf(shape.of) }, '=>', ({ value }: { value: unknown }) => value]
      case 'tagged': return shape.of.map(definitionOf).reduce((left, right) => [left, '|', right])
      case 'object': {
        const object = { '+': undeclared, ...mapValues(shape.fields, definitionOf) }
        return shape.fits ? [object, ':', fits] : object
      }
    }
    const number = shape.is === 'integer' ? 'number.integer' : 'number'
    return shape.min === undefined
      ? number
      : shape.max === undefined
        ? `${number} >= ${shape.min}`
        : `${shape.min} <= ${number} <= ${shape.max}`
  }
  const schema = type.raw(definitionOf(root))
  return (input) => {
    const result: unknown = schema(input)
    return result instanceof type.errors ? countPaths(result.issues, ({ path }) => path) : result
  }
}
