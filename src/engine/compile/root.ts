import type { Node } from '../../model/node.js'
import { outcomeOf, start, type Executor, type Mode } from '../execute.js'
import type { Limits } from '../settings.js'
import { block } from './code.js'
import { generate } from './functions.js'
import { canGenerate } from './link.js'
import { withPredicate } from './predicate.js'

/** A whole run as one function; `undefined` where code generation is forbidden. */
export function compile(node: Node, mode: Mode): Executor | undefined {
  if (!canGenerate()) return undefined
  const begin = (limits?: Limits): unknown => start(mode, limits)
  // Valid input needs no run, so there is none until something asks for it.
  const access = {
    run: '(run ??= begin())',
    count: '(run === undefined ? 0 : run.failures.length)',
    isEager: !mode.quiet,
  }
  const full = generate(node, mode.unread ? 'nothing' : 'whole', access, (body, bind) =>
    block(
      'function (input, limits)',
      `const begin = ${bind(begin)};`,
      'let run = limits ? begin(limits) : undefined;',
      block(
        'steps:',
        body.code,
        `if (${access.count} === 0) return { _tag: "Right", right: ${body.value} };`,
      ),
      `return ${bind(outcomeOf)}(run, ${bind(mode)});`,
    ),
  ) as Executor
  // A run that only wants a verdict is as good as a predicate already.
  return mode.quiet ? full : withPredicate(node, full)
}
