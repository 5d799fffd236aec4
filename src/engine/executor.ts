// Chooses between the interpreter and the compiler.
import type { Node } from '../model/node.js'
import { block } from './compile/code.js'
import { canGenerate, generate } from './compile/index.js'
import { outcomeOf, start, type Mode, type Outcome } from './execute.js'
import { interpret } from './interpret/index.js'
import type { Evaluator } from './run.js'
import { settings, type Limits } from './settings.js'

export type Executor = (input: unknown, limits?: Limits) => Outcome

/** The runs after which a validator counts as hot. Compiling costs about as much as a few hundred. */
const HOT = 200

/** In a browser, even an attempt that is caught files a report against the content security policy. */
const isBrowser = (): boolean => 'document' in globalThis || 'WorkerGlobalScope' in globalThis

function compile(node: Node, mode: Mode): Executor | undefined {
  const begin = (limits?: Limits): unknown => start(mode, limits)
  // Valid input needs no run, so there is none until something asks for it.
  const lazily = { run: '(run ??= begin())', count: '(run === undefined ? 0 : run.failures.length)' }
  try {
    return generate(node, mode.unread ? 'nothing' : 'whole', lazily, (body, bind) =>
      block(
        'function (input, limits)',
        `const begin = ${bind(begin)};`,
        'let run = limits ? begin(limits) : undefined;',
        block(
          'steps:',
          body.code,
          `if (${lazily.count} === 0) return { _tag: "Right", right: ${body.value} };`,
        ),
        `return ${bind(outcomeOf)}(run, ${bind(mode)});`,
      ),
    ) as Executor
  } catch (error) {
    // The tree is nested too deeply to write out.
    if (error instanceof RangeError) return undefined
    throw error
  }
}

export function executor(node: Node, mode: Mode): Executor {
  let evaluator: Evaluator | undefined
  let compiled: Executor | undefined
  let isTried = false
  let runs = 0
  return (input, limits) => {
    const choice = settings.compile
    if (!isTried && choice !== 'never' && (choice === 'always' || (++runs === HOT && !isBrowser()))) {
      isTried = true
      if (canGenerate()) compiled = compile(node, mode)
    }
    if (compiled && choice !== 'never') return compiled(input, limits)
    const run = start(mode, limits)
    return outcomeOf(run, mode, (evaluator ??= interpret(node))(input, run))
  }
}
