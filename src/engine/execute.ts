// One run from start to end: limits in, an output or finished failures out.
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../model/data.js'
import type { Failure } from '../model/failure.js'
import type { Node } from '../model/node.js'
import { lineOf } from '../model/wording.js'
import { interpret } from './interpret/index.js'
import { Run, type Draft, type Evaluator } from './run.js'
import { limitOf, settings, type Limits } from './settings.js'

export type Outcome = Either<Failure<unknown>[], unknown>

export interface Mode {
  /** Stop at the first failure. */
  readonly first?: boolean
  /** Make no errors: only the verdict is read. */
  readonly quiet?: boolean
  /** Report a misshapen input as a failure, instead of throwing. */
  readonly lenient?: boolean
}

export function start(mode: Mode, limits?: Limits): Run {
  const run = new Run()
  run.maxErrors = limits ? limitOf(limits, 'maxErrors') : settings.maxErrors
  run.maxDepth = limits ? limitOf(limits, 'maxDepth') : settings.maxDepth
  run.limit = mode.first ? 1 : run.maxErrors
  run.quiet = run.tentative = mode.quiet === true
  return run
}

/** The failures of a run that has some, as the caller is to see them. */
export function finish(run: Run, mode: Mode): Failure<unknown>[] {
  const { failures } = run
  for (const { path } of failures) path.reverse()
  const last = failures.at(-1) as Draft
  if (run.fatal === 'misshapen' && !mode.lenient)
    throw new TypeError(
      `${lineOf(last)}. A typed validator trusts its input type; use decoders such as struct and array for unknown input.`,
    )
  if (!mode.first && failures.length >= run.maxErrors) last.truncated = true
  return failures
}

export function executor(node: Node, mode: Mode): (input: unknown, limits?: Limits) => Outcome {
  let evaluator: Evaluator | undefined
  return (input, limits) => {
    const run = start(mode, limits)
    const output = (evaluator ??= interpret(node))(input, run)
    return run.failures.length === 0 ? right(output) : left(finish(run, mode))
  }
}
