// The closure engine, and the reference for behaviour. Each node becomes a closure, once; no code is generated.
import type { Node } from '../../model/node.js'
import type { Evaluator } from '../run.js'
import { choice, either, ifValid, switchOn } from './branch.js'
import { aside, chain } from './chain.js'
import type { Evaluate } from './child.js'
import { each } from './each.js'
import { field } from './field.js'
import { gather, join, take } from './gather.js'
import { lazy } from './lazy.js'
import { checks, custom, map, pass } from './leaves.js'
import { maybe } from './maybe.js'
import { scope } from './scope.js'
import { struct } from './struct.js'
import { through } from './through.js'

type Builder<N> = (node: N, evaluate: Evaluate) => Evaluator

const builders: { [N in Node as N['kind']]: Builder<N> } = {
  pass,
  check: (node) => checks([node]),
  custom,
  map,
  chain,
  aside,
  field,
  each,
  through,
  gather,
  take,
  join,
  either,
  maybe,
  struct,
  switch: switchOn,
  if: ifValid,
  choice,
  scope,
  lazy,
}

/** The closure for one node. It leaves its children to `evaluate`. */
export function closureWith(node: Node, evaluate: Evaluate): Evaluator {
  // The table's type pairs each kind with its builder, which the compiler cannot follow through a lookup.
  return (builders[node.kind] as Builder<Node>)(node, evaluate)
}

const evaluators = new WeakMap<Node, Evaluator>()

export function closureOf(node: Node): Evaluator {
  let evaluator = evaluators.get(node)
  if (!evaluator) evaluators.set(node, (evaluator = closureWith(node, closureOf)))
  return evaluator
}
