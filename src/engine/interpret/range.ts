// Most leaves of a tree are a type and some bounds. A parent can test those in its own loop, with no call.
// The bounds are read off the JSON Schema keywords, which only built-in checks have.
import type { Node } from '../../model/node.js'
import { stepsOf } from '../../model/steps.js'

/** Values that are sure to pass a node unchanged. Any other is left to the node's evaluator. */
interface Range {
  type: unknown
  /** Bounds on a number, or on a string's length in UTF-16 units. */
  min: number
  max: number
  /** The test of one more check, which is built in and so may be repeated. */
  test: ((value: unknown) => boolean) | undefined
}

type Bounds = Partial<
  Record<`${'min' | 'max'}${'imum' | 'Length'}` | `exclusive${'Min' | 'Max'}imum`, number>
>

/** `undefined` if the node is more than built-in checks. */
export function rangeOf(node: Node): Range | undefined {
  const range: Range = { type: undefined, min: -Number.MAX_VALUE, max: Number.MAX_VALUE, test: undefined }
  for (const step of node.kind === 'chain' && node.plain ? stepsOf(node) : [node]) {
    if (step.kind !== 'check' || !step.schema) return undefined
    const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, minLength, maxLength } =
      step.schema as Bounds
    // An open bound is closed a little way in, and a code point may take two units.
    const min =
      minimum ?? (minLength === undefined ? (exclusiveMinimum ?? NaN) + 2 ** -20 : 2 * minLength - 1)
    const max = maximum ?? maxLength ?? (exclusiveMaximum ?? NaN) - 2 ** -20
    const type =
      step.schema.type ??
      ((minLength ?? maxLength) !== undefined
        ? 'string'
        : min < Infinity || max < Infinity
          ? 'number'
          : 'any')
    if (min === exclusiveMinimum || max === exclusiveMaximum) return undefined
    if (type === 'any' || type === 'array' || type === 'object') {
      if (range.test) return undefined
      range.test = step.test
    } else if ((range.type ??= type) !== type && !(range.type === 'integer' && type === 'number'))
      return undefined
    if (min > range.min) range.min = min
    if (max < range.max) range.max = max
  }
  return range
}

export function isWithin(range: Range | undefined, value: unknown): boolean {
  if (range === undefined) return false
  const { type, min, max, test } = range
  const fits =
    type === undefined ||
    (typeof value === 'string'
      ? type === 'string' && value.length >= min && value.length <= max
      : typeof value === 'number'
        ? (type === 'number' || (type === 'integer' && Number.isInteger(value))) &&
          value >= min &&
          value <= max
        : type === 'boolean' && typeof value === 'boolean')
  return fits && (test === undefined || test(value))
}
