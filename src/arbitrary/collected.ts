// A rule on `collected` targets is met, and broken, in the lists that hold them.
import * as B from '../model/build.js'
import { memo } from '../model/memo.js'
import type { Collect, Node } from '../model/node.js'
import { stepsOf } from '../model/steps.js'
import { mapChildren } from '../model/structure.js'
import { exists } from '../rules/collections.js'
import { literalNode, type Literal } from '../rules/literal.js'
import { fromNode, nodeOf } from '../validator/implementation.js'

/** It passes, but counts as a rule that is only met by trying, so that elements are repeated to break it. */
const TRIED = B.check(() => true, null)

/** The same way, on which some target has to pass `target`. */
function toSome(way: Node, target: Node): Node {
  if (way.kind === 'each') return nodeOf(exists(fromNode(B.whole(toSome(way.child, target)))))
  return 'child' in way ? mapChildren(way, (child) => toSome(child, target)) : target
}

function toEachList(way: Node): Node {
  const further = 'child' in way ? mapChildren(way, toEachList) : B.pass
  return way.kind === 'each' ? B.chain(TRIED, further) : further
}

/** Steps that ask of those lists what can be told of the rule. */
export const toList = memo(({ finder, child }: Collect): Node => {
  const sought = stepsOf(child).flatMap((step) => {
    const contains =
      step.kind === 'check' ? (step.leaf?.keywords?.contains as { const: Literal } | undefined) : undefined
    return contains ? toSome(finder, literalNode([contains.const])) : []
  })
  return [toEachList(finder), ...sought].reduce(B.chain, B.pass)
})
