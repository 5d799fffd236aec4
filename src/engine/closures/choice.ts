import type { Failure } from '../../model/failure.js'
import type * as N from '../../model/node.js'
import type { Evaluator } from '../run.js'
import { adopt, attempt, force, type Tentative } from './attempt.js'
import type { Evaluate } from './child.js'

const toFailure = ({ path, error }: Tentative): Failure<unknown> => ({
  path: path.reverse(),
  error: force(error),
})

const toMiss = ({ path, error: { value, source } }: Tentative): N.Miss => ({
  key: path.at(-1),
  value,
  source,
})

export function choice(node: N.Choice, evaluate: Evaluate): Evaluator {
  const branches = node.branches.map(evaluate)
  return (value, run, earlier) => {
    const failed: Tentative[][] = []
    const outputs: unknown[] = []
    const passed: unknown[] = []
    for (const branch of branches) {
      const { output, failures } = attempt(branch, value, run, earlier, false)
      if (run.fatal) return run.skip(node, value)
      if (!failures && !node.exclusive) return output
      if (failures) failed.push(failures)
      ;(failures ? outputs : passed).push(output)
    }
    if (passed.length === 1) return passed[0]

    const closest = node.closest?.(failed.map((failures) => failures.map(toMiss)))
    if (closest !== undefined) {
      adopt(run, failed[closest] ?? [])
      return outputs[closest]
    }
    const report = (): Failure<unknown>[][] => failed.map((failures) => failures.map(toFailure))
    run.fail(() => node.error(report(), value, passed.length), value, node)
    return run.skip(node, value)
  }
}
