import type { Path } from '../../model/failure.js'
import type * as N from '../../model/node.js'
import { along } from '../../model/path-set.js'
import { isCollection } from '../../optics/collection.js'
import { HOLE, Incomplete, overlapsHole, punch, rewrap, unwrap } from '../holes.js'
import type { Draft, Evaluator } from '../run.js'
import { skipped, type Evaluate } from './child.js'

export function through(node: N.Through, evaluate: Evaluate): Evaluator {
  const { optic, child } = node
  const evaluator = evaluate(child)

  return (value, run, earlier, context) => {
    const whole = unwrap(value)
    if (whole === HOLE) return skipped(node, value)
    if (optic.ofCollection && !isCollection(whole)) return run.misshapen('collection', whole)

    // Finding out where the targets lie costs time, so it waits until something has failed.
    const incomplete = value instanceof Incomplete
    let places = incomplete || (earlier && child.maps) ? optic.places(whole) : undefined
    const isBlocked = (at: number): boolean => incomplete && overlapsHole(value, places?.[at])
    if (incomplete && (!places || (places.length > 0 && places.every((_, at) => isBlocked(at)))))
      return optic.retypes
        ? (places ?? [[]]).reduce<unknown>((rest, place) => punch(rest, place, true), value)
        : value

    const targets = optic.targets(whole)
    const failed = new Map<number, Draft[]>()
    const holes: number[] = []
    let outputs: unknown[] | undefined
    for (let at = 0; at < targets.length && !run.stopped; at++) {
      const target = targets[at]
      const from = run.failures.length
      const output = isBlocked(at)
        ? HOLE
        : evaluator(target, run, along(earlier, places?.[at]), node.indexed ? at : context)
      if (run.failures.length > from) failed.set(at, run.failures.slice(from))
      if (output instanceof Incomplete) holes.push(at)
      // An optic that cannot change a type keeps the old value when the new one has failed.
      else if (!Object.is(output, target) && (optic.retypes || run.failures.length === from))
        (outputs ??= targets.slice())[at] = output
    }
    if (failed.size > 0) locate(failed, optic.paths(whole, new Set(failed.keys())))

    if (run.stopped) return skipped(node, value)
    if (!optic.replace || !(outputs || optic.retypes)) return value
    if (!optic.retypes || holes.length === 0) return rewrap(value, optic.replace(whole, outputs ?? targets))

    // A lens has nothing to set. A traversal goes on with the targets that it has.
    places ??= optic.places(whole)
    const rest = optic.many && places ? rewrap(value, optic.replace(whole, outputs ?? targets)) : value
    return holes.reduce((result, at) => punch(result, places?.[at], !optic.many), rest)
  }
}

function locate(failed: Map<number, Draft[]>, paths: readonly (Path | undefined)[]): void {
  for (const [at, failures] of failed) {
    const reversed = [...(paths[at] ?? [])].reverse()
    for (const { path } of failures) path.push(...reversed)
  }
}
