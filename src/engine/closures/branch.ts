// Nodes that run one of several children.
import { tagOf } from '../../model/data.js'
import type { Failure } from '../../model/failure.js'
import type * as N from '../../model/node.js'
import type { PathSet } from '../../model/path-set.js'
import { copyOf, isInheritedName, isObject, readKey, writeKey, type Properties } from '../../focus/keys.js'
import { HOLE, Incomplete } from '../holes.js'
import { Deferred, force, type Draft, type Evaluator, type Run } from '../run.js'
import { skipped, type Evaluate } from './child.js'
import { isStruct } from './struct.js'

export function either(node: N.Either, evaluate: Evaluate): Evaluator {
  const [left, right] = [evaluate(node.left), evaluate(node.right)]
  return (value, run, earlier) => {
    const [tag, content] = [tagOf(value), value as Properties]
    if (tag === 'Left') return left(content.left, run, earlier)
    return tag === 'Right' ? right(content.right, run, earlier) : run.misshapen('Either', value)
  }
}

/** The output of a case, with its tag. */
export function retagged(output: unknown, key: string, tag: string): unknown {
  const incomplete = output instanceof Incomplete
  const object = incomplete ? output.rest : output
  if (!isObject(object) || readKey(object, key) === tag) return output
  const copy = incomplete ? object : copyOf(object)
  writeKey(copy, key, tag)
  return incomplete ? output : copy
}

export function switchOn({ key, ...node }: N.Switch, evaluate: Evaluate): Evaluator {
  const cases = new Map<unknown, Evaluator>()
  for (const { tag, child, retags } of node.cases) {
    const evaluator = evaluate(child)
    cases.set(
      tag,
      retags ? (value, run, earlier) => retagged(evaluator(value, run, earlier), key, tag) : evaluator,
    )
  }
  const otherwise = evaluate(node.otherwise)
  const inherited = isInheritedName(key)
  return (value, run, earlier) => {
    const evaluator = isStruct(value) && cases.get(inherited ? readKey(value, key) : value[key])
    return (evaluator || otherwise)(value, run, earlier)
  }
}

/** What came of trying a branch. It is `undecided` if it passed only because a part of it was held back. */
interface Attempt {
  readonly output: unknown
  readonly failures: Draft[] | undefined
  readonly undecided: boolean
}

/** The failures that a branch may gather, however low `maxErrors` is, so that a choice can compare branches. */
const ROOM = 100

/** Runs a branch and takes its failures back out of the run, but for one that ends the whole run. */
function attempt(
  evaluator: Evaluator,
  value: unknown,
  run: Run,
  earlier: PathSet,
  verdictOnly: boolean,
): Attempt {
  const { limit, tentative, quiet, withheld } = run
  const from = run.failures.length
  run.tentative = true
  run.quiet ||= verdictOnly
  run.limit = from + (run.quiet ? 1 : Math.max(run.maxErrors, ROOM))
  const output = evaluator(value, run, earlier)
  run.tentative = tentative
  run.quiet = quiet
  run.stopAt(limit)
  const failures = run.failures.length > from ? run.failures.splice(from) : undefined
  // What a failed branch held back is dropped with it.
  if (failures) run.withheld = withheld
  if (failures && run.fatal) adopt(run, failures.slice(-1))
  return { output, failures, undecided: !failures && run.withheld > withheld }
}

function adopt(run: Run, failures: readonly Draft[]): void {
  for (const { path, error } of failures)
    if (run.failures.push({ path, error: run.tentative ? error : force(error) }) >= run.limit) return
}

export function ifValid(node: N.If, evaluate: Evaluate): Evaluator {
  const guard = evaluate(node.guard)
  const whenValid = evaluate(node.whenValid)
  const whenInvalid = evaluate(node.whenInvalid)
  return (value, run, earlier) => {
    const { failures, undecided } = attempt(guard, value, run, earlier, true)
    if (run.fatal || undecided) return skipped(node, value)
    return (failures ? whenInvalid : whenValid)(value, run, earlier)
  }
}

const toFailure = ({ path, error }: Draft): Failure<unknown> => ({
  path: path.reverse(),
  error: force(error),
})

const toMiss = ({ path, error }: Draft): N.Miss => ({
  key: path.at(-1),
  value: error instanceof Deferred ? error.value : null,
  source: error instanceof Deferred ? error.source : undefined,
})

export function choice(node: N.Choice, evaluate: Evaluate): Evaluator {
  const branches = node.branches.map(evaluate)
  return (value, run, earlier) => {
    const failed: Draft[][] = []
    const outputs: unknown[] = []
    const passed: unknown[] = []
    for (const branch of branches) {
      const { output, failures } = attempt(branch, value, run, earlier, false)
      if (run.fatal) return HOLE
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
    return skipped(node, value)
  }
}
