import type { Key } from '../../model/failure.js'
import type * as N from '../../model/node.js'
import { below } from '../../model/path-set.js'
import { elementsOf, isCollection, keysOf, withElements } from '../../focus/collection.js'
import { Incomplete } from '../holes.js'
import type { Evaluator, Run } from '../run.js'
import { isBlocked, isSame, type Evaluate } from './child.js'
import { isWithin, rangeOf } from './range.js'

export function each(node: N.Each, evaluate: Evaluate): Evaluator {
  const evaluator = evaluate(node.child)
  const range = rangeOf(node.keys ? node : node.child)
  const clash = node.keys?.clash
  const keyEvaluator = node.keys && evaluate(node.keys.node)

  return (value, run, earlier) => {
    let incomplete = value instanceof Incomplete
    const collection = value instanceof Incomplete ? value.rest : value
    if (!isCollection(collection)) return run.misshapen('collection', value)

    const elements = elementsOf(collection)
    const keys = keysOf(collection)
    run.elements += elements.length
    const rename = keyEvaluator && keys && renamer(keyEvaluator, clash, keys, run)
    let outputs: unknown[] | undefined
    for (let at = 0; at < elements.length; at++) {
      const element = elements[at]
      if (!incomplete && isWithin(range, element)) continue
      const key = keys ? (keys[at] as Key) : at
      const from = run.failures.length
      const name = rename ? rename(at) : key
      if (node.indexed) run.index = at
      let output =
        (incomplete && isBlocked(node.child, element)) ||
        (rename && (name instanceof Incomplete || run.stopped))
          ? run.skip(node, element)
          : evaluator(element, run, earlier && below(earlier, key))
      if (run.failures.length > from) {
        run.under(from, key)
        if (run.stopped) return run.skip(node, value)
      }
      if (isSame(output, element) && name === key) continue
      if (output instanceof Incomplete) {
        incomplete = true
        // Equal holes would collapse in a `Set`, and shift the positions after them.
        if (collection instanceof Set && !output.rest) output = new Incomplete()
      }
      ;(outputs ??= elements.slice())[at] = output
    }
    if (!outputs) return value
    const copy = withElements.bind(null, collection, outputs, keys)
    return incomplete ? new Incomplete(copy) : copy()
  }
}

/** Validates the key at a position, and stores its output in `keys`. */
function renamer(evaluator: Evaluator, clash: unknown, keys: Key[], run: Run): (at: number) => unknown {
  const taken = new Set<unknown>()
  return (at) => {
    const name = evaluator(keys[at], run)
    if (name instanceof Incomplete) return name
    if (taken.has(name) && !run.stopped) run.fail(clash, keys[at])
    taken.add(name)
    return (keys[at] = name as Key)
  }
}
