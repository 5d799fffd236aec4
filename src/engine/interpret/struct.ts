import { typeIssue, type Issue } from '../../model/issue.js'
import type * as N from '../../model/node.js'
import { below } from '../../model/path-set.js'
import { copyOf, hasKey, isInheritedName, readKey, writeKey, type Properties } from '../../optics/keys.js'
import { HOLE, Incomplete } from '../holes.js'
import type { Evaluator } from '../run.js'
import type { Evaluate } from './child.js'

export const notAnObject = /* @__PURE__ */ typeIssue('object')
export const unknownKey = (): Issue => ({ code: 'unknownKey', message: 'is not a known key' })

export const isStruct = (value: unknown): value is Properties =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function struct(node: N.Struct, evaluate: Evaluate): Evaluator {
  const { unknownKeys } = node
  const fields = node.fields.map(([key, child]) => ({
    key,
    inherited: isInheritedName(key),
    run: evaluate(child),
  }))
  const known = new Set(fields.map(({ key }) => key))

  return (value, run, earlier) => {
    if (!isStruct(value)) {
      run.fail(notAnObject, value, node)
      return HOLE
    }
    let copy: Properties | undefined
    let incomplete = false
    const start = (upTo: number): Properties => {
      if (unknownKeys !== 'drop') return copyOf(value)
      const fresh = {}
      for (const { key } of fields.slice(0, upTo)) if (hasKey(value, key)) writeKey(fresh, key, value[key])
      return fresh
    }
    if (unknownKeys === 'drop') {
      if (Object.getPrototypeOf(value) !== Object.prototype) copy = {}
      else for (const key in value) if (!known.has(key)) copy ??= {}
    }

    for (let at = 0; at < fields.length; at++) {
      const { key, inherited, run: evaluator } = fields[at] as (typeof fields)[number]
      const part = inherited ? readKey(value, key) : value[key]
      const from = run.failures.length
      const output = evaluator(part, run, earlier && below(earlier, key))
      if (run.failures.length > from) {
        run.under(from, key)
        if (run.stopped) return HOLE
      }
      const changed = !Object.is(output, part)
      if (changed) {
        copy ??= start(at)
        incomplete ||= output instanceof Incomplete
      }
      if (copy && (changed || (unknownKeys === 'drop' && hasKey(value, key)))) writeKey(copy, key, output)
    }

    if (unknownKeys === 'report')
      for (const key in value) if (!known.has(key) && run.fail(unknownKey, null, node, [key])) return HOLE
    return incomplete ? new Incomplete(copy) : (copy ?? value)
  }
}
