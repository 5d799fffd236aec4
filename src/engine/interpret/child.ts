import { isPartwise } from '../../model/build.js'
import type { Node } from '../../model/node.js'
import { HOLE, Incomplete } from '../holes.js'
import type { Evaluator } from '../run.js'

/** Gives the evaluator of a child. The compiler passes its own, to have compiled children under any node. */
export type Evaluate = (node: Node) => Evaluator

/** What is left of a value when a node does not run on it, or not to its end. */
export const skipped = (node: Node, value: unknown): unknown => (node.retypes ? HOLE : value)

/** Runs a child on a value that may have holes: a step is skipped where its focus overlaps one. */
export function skipping(node: Node, evaluate: Evaluate): Evaluator {
  const evaluator = evaluate(node)
  if (isPartwise(node)) return evaluator
  return (value, run, earlier, context) =>
    value instanceof Incomplete ? skipped(node, value) : evaluator(value, run, earlier, context)
}
