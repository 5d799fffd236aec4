// Steps over several parts: `Gather` reads all but the last, and `Tuple` joins them with it.
import type * as N from '../../model/node.js'
import { EVERYWHERE, type PathSet } from '../../model/path-set.js'
import * as B from '../../model/build.js'
import { onPart, readOnly } from '../../focus/reach.js'
import type { Evaluator } from '../run.js'
import { isBlocked, type Evaluate } from './child.js'

/** The parts read so far, and whether an earlier failure overlaps any. */
interface Gathered {
  readonly parts: unknown[]
  overlapped: PathSet
}

/** Reading a part is running its focus with this at the end. */
const collect: Evaluator = (part, _run, earlier, context) => {
  const gathered = context as Gathered
  gathered.parts.push(part)
  if (earlier) gathered.overlapped = EVERYWHERE
  return part
}

export function gather(
  node: N.Gather,
  evaluate: Evaluate,
  build: (node: N.Node, evaluate: Evaluate) => Evaluator,
): Evaluator {
  const reading: Evaluate = (step) => (step === B.part ? collect : build(step, reading))
  const steps = [...node.parts.map((part) => onPart(readOnly(part), B.part)), node.child].map((step) => {
    // An `Aside` passes on no context, so do its work here: it stands for a function of the input.
    const inner = step.kind === 'aside' ? step.child : step
    return { ofInput: inner !== step, node: inner, run: (step === node.child ? evaluate : reading)(inner) }
  })

  return (value, run, earlier, input) => {
    const gathered: Gathered = { parts: [], overlapped: undefined }
    // A part that overlaps a hole is not collected, and that ends the step.
    for (let at = 0; at < steps.length && gathered.parts.length === at; at++) {
      const step = steps[at] as (typeof steps)[number]
      const paths = at === node.parts.length ? gathered.overlapped : undefined
      if (step.ofInput) step.run(input, run, paths, gathered)
      else if (!isBlocked(step.node, value)) step.run(value, run, paths ?? earlier, gathered)
    }
    return value
  }
}

export function tuple({ child, retypes }: N.Tuple, evaluate: Evaluate): Evaluator {
  const evaluator = evaluate(child)
  return (value, run, earlier, context) => {
    const parts = typeof context === 'number' ? [value, context] : [...(context as Gathered).parts, value]
    const output = evaluator(parts, run, earlier && EVERYWHERE)
    return retypes ? output : value
  }
}
