import type * as N from '../../model/node.js'
import { below } from '../../model/path-set.js'
import { copyOf, isInheritedName, isObject, readKey, writeKey } from '../../focus/keys.js'
import { Incomplete } from '../holes.js'
import type { Evaluator } from '../run.js'
import { isBlocked, isSame, type Evaluate } from './child.js'

export function field({ key, child }: N.Field, evaluate: Evaluate): Evaluator {
  const evaluator = evaluate(child)
  const inherited = isInheritedName(key)

  return (value, run, earlier, _input, owned) => {
    const incomplete = value instanceof Incomplete
    const object = incomplete ? value.rest : value
    if (!isObject(object)) return run.misshapen('object', value)

    const part = incomplete ? value.part(key) : inherited ? readKey(object, key) : object[key]
    const from = run.failures.length
    const output =
      incomplete && isBlocked(child, part)
        ? run.skip(child, part)
        : evaluator(part, run, earlier && below(earlier, key))
    if (run.failures.length > from) run.under(from, key)
    if (isSame(output, part)) return value

    const copy = incomplete || owned ? object : copyOf(object)
    writeKey(copy, key, output)
    return incomplete ? value : output instanceof Incomplete ? new Incomplete(copy) : copy
  }
}
