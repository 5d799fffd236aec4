import { some, tagOf } from '../../model/data.js'
import type * as N from '../../model/node.js'
import { freshCopy } from '../../focus/collection.js'
import { HOLE, Incomplete } from '../holes.js'
import type { Evaluator } from '../run.js'
import { isSame, type Evaluate } from './child.js'

export function maybe(node: N.Maybe, evaluate: Evaluate): Evaluator {
  const { absent, otherwise, wraps } = node
  const evaluator = evaluate(node.child)
  const isOption = absent === 'none'

  return (value, run, earlier) => {
    const isAbsent = isOption
      ? tagOf(value) !== 'Some'
      : (value === null && absent !== 'undefined') || (value === undefined && absent !== 'null')
    if (isAbsent) {
      if (isOption && tagOf(value) !== 'None') return run.misshapen('Option', value)
      if (!otherwise) return value
      if ('value' in otherwise) return wraps ? otherwise.value : freshCopy(otherwise.value)
      run.fail(otherwise.error, value, node)
      return HOLE
    }
    const inner = isOption ? (value as { value: unknown }).value : value
    const output = evaluator(inner, run, earlier)
    if (!wraps) return output
    return output instanceof Incomplete ? HOLE : isOption && isSame(output, inner) ? value : some(output)
  }
}
