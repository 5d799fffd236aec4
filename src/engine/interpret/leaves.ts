import type * as N from '../../model/node.js'
import { HOLE } from '../holes.js'
import type { Evaluator } from '../run.js'

export const pass = (): Evaluator => (value) => value

export function check(node: N.Check): Evaluator {
  const { test, error, retypes } = node
  return (value, run) => {
    if (test(value)) return value
    run.fail(error, value, node)
    return retypes ? HOLE : value
  }
}

export const custom =
  (node: N.Custom): Evaluator =>
  (value, run) => {
    const from = run.failures.length
    const output = node.run(value, (error, path = []) => {
      if (!run.stopped) run.fail(error, value, node, [...path].reverse())
    })
    return !node.retypes ? value : run.failures.length > from ? HOLE : output
  }

export const map =
  ({ f, always }: N.Map): Evaluator =>
  (value, run, earlier) => {
    if (always || !earlier) return f(value)
    run.withheld++
    return HOLE
  }
