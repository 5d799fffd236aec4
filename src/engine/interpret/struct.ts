import { typeIssue, type Issue } from '../../model/issue.js'
import type * as N from '../../model/node.js'
import { below } from '../../model/path-set.js'
import { copyOf, hasKey, isInheritedName, readKey, writeKey, type Properties } from '../../optics/keys.js'
import { HOLE, Incomplete } from '../holes.js'
import type { Evaluator } from '../run.js'
import type { Evaluate } from './child.js'
import { isWithin, rangeOf } from './range.js'

export const notAnObject = /* @__PURE__ */ typeIssue('object')
export const unknownKey = (): Issue => ({ code: 'unknownKey', message: 'is not a known key' })

export const isStruct = (value: unknown): value is Properties =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export function struct(node: N.Struct, evaluate: Evaluate): Evaluator {
  const { unknownKeys } = node
  const drops = unknownKeys === 'drop'
  const fields = node.fields.map(([key, child]) => ({
    key,
    inherited: isInheritedName(key),
    range: rangeOf(child),
    run: evaluate(child),
  }))
  type Field = (typeof fields)[number]
  const known = new Set(fields.map(({ key }) => key))

  /** The output, given the fields that have changed, in order. */
  function assemble(value: Properties, changes: readonly (readonly [Field, unknown])[] = []): Properties {
    const copy = drops ? {} : copyOf(value)
    let next = 0
    for (const field of fields) {
      const change = next < changes.length && changes[next]?.[0] === field ? changes[next++] : undefined
      if (!change && !drops) continue
      const part = change ? change[1] : field.inherited ? readKey(value, field.key) : value[field.key]
      if (part === undefined && !change && !hasKey(value, field.key)) continue
      if (drops && !field.inherited) copy[field.key] = part
      else writeKey(copy, field.key, part)
    }
    return copy
  }

  return (value, run, earlier) => {
    if (!isStruct(value)) {
      run.fail(notAnObject, value, node)
      return HOLE
    }
    // `for…in` reads much faster than a key that varies, so go that way while the keys come in order and fit.
    let at = 0
    let hasOthers = false
    for (const key in value) {
      const field = at < fields.length && (fields[at] as Field)
      hasOthers = !field || field.key !== key || !isWithin(field.range, value[key])
      if (hasOthers) break
      at++
    }

    let changes: [Field, unknown][] | undefined
    let incomplete = false
    for (; at < fields.length; at++) {
      const field = fields[at] as Field
      const { key } = field
      const part = field.inherited ? readKey(value, key) : value[key]
      if (isWithin(field.range, part)) continue
      const from = run.failures.length
      const output = field.run(part, run, earlier && below(earlier, key))
      if (run.failures.length > from) {
        run.under(from, key)
        if (run.stopped) return HOLE
      }
      if (Object.is(output, part)) continue
      ;(changes ??= []).push([field, output])
      incomplete ||= output instanceof Incomplete
    }

    if (hasOthers && (drops ? !changes : unknownKeys === 'report'))
      for (const key in value) {
        if (known.has(key)) continue
        if (drops) return assemble(value)
        if (run.fail(unknownKey, null, node, [key])) return HOLE
      }
    if (incomplete) return new Incomplete(assemble.bind(null, value, changes))
    return changes || (drops && value.constructor !== Object) ? assemble(value, changes) : value
  }
}
