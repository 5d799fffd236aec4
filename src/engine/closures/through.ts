import type { Path } from '../../model/failure.js'
import type * as N from '../../model/node.js'
import { along, below } from '../../model/path-set.js'
import { elementsOf, isCollection, keysOf, nth } from '../../focus/collection.js'
import { readPath } from '../../focus/keys.js'
import { HOLE, Incomplete, overlapsHole, punch, rewrap, unwrap } from '../holes.js'
import type { Draft, Evaluator } from '../run.js'
import { isSame, skipped, type Evaluate } from './child.js'

/** Runs the child on the `Option` of the element at a position. It only reads, and needs only that element. */
function element(index: number, evaluator: Evaluator): Evaluator {
  return (value, run, earlier) => {
    const collection = value instanceof Incomplete ? value.rest : value
    if (!isCollection(collection))
      return value instanceof Incomplete ? value : run.misshapen('collection', value)
    const option = nth(elementsOf(collection), index)
    if (option._tag === 'Some' && option.value instanceof Incomplete) return value
    const from = run.failures.length
    evaluator(option, run, earlier && below(earlier, keysOf(collection)?.[index] ?? index))
    run.under(from, index)
    return value
  }
}

export function through(node: N.Through, evaluate: Evaluate): Evaluator {
  const { optic, child } = node
  const evaluator = evaluate(child)
  if (optic.index !== undefined) return element(optic.index, evaluator)

  return (value, run, earlier) => {
    const whole = unwrap(value)
    if (whole === HOLE) return skipped(node, value)

    // Finding out where the targets lie costs time, so it waits until something has failed.
    const incomplete = value instanceof Incomplete
    let places = incomplete || (earlier && child.maps) ? optic.places(whole) : undefined
    const isBlocked = (at: number): boolean => incomplete && overlapsHole(value, places?.[at])
    if (incomplete && (!places || (places.length > 0 && places.every((_, at) => isBlocked(at)))))
      return optic.reshapes
        ? (places ?? [[]]).reduce<unknown>((rest, place) => punch(rest, place, true), value)
        : value

    const targets = optic.targets(whole)
    const failed = new Map<number, Draft[]>()
    const holes: number[] = []
    let outputs: unknown[] | undefined
    for (let at = 0; at < targets.length && !run.stopped; at++) {
      const target = targets[at]
      const from = run.failures.length
      if (node.indexed) run.index = at
      const output = isBlocked(at) ? HOLE : evaluator(target, run, along(earlier, places?.[at]))
      if (run.failures.length > from) failed.set(at, run.failures.slice(from))
      if (output instanceof Incomplete) holes.push(at)
      // An optic that cannot change a type keeps the old value when the new one has failed.
      else if (!isSame(output, target) && (optic.reshapes || run.failures.length === from))
        (outputs ??= targets.slice())[at] = output
    }
    if (failed.size > 0) locate(failed, optic.paths(whole, new Set(failed.keys())))

    if (run.stopped) return skipped(node, value)
    if (!optic.replace || !(outputs || optic.reshapes)) return value
    if (!optic.reshapes || (holes.length === 0 && !incomplete))
      return rewrap(value, optic.replace(whole, outputs ?? targets))

    places ??= optic.places(whole)
    let rest = value
    if (optic.isGeneric && places) rest = rewrap(value, optic.replace(whole, outputs ?? targets))
    else {
      // The user's `set` must not see a hole. The outputs go where their targets were, if that is known.
      for (const [at, place] of (places?.length ? places : [[]]).entries()) {
        const isThere = at < targets.length && place && isSame(readPath(whole, place), targets[at])
        rest = punch(rest, place, true, isThere && place.length > 0 ? [(outputs ?? targets)[at]] : undefined)
      }
    }
    return holes.reduce((result, at) => punch(result, places?.[at]), rest)
  }
}

function locate(failed: Map<number, Draft[]>, paths: readonly (Path | undefined)[]): void {
  for (const [at, failures] of failed) {
    const reversed = [...(paths[at] ?? [])].reverse()
    for (const { path } of failures) path.push(...reversed)
  }
}
