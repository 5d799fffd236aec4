// Chooses between the closure engine and the compiler.
import type { Node } from '../model/node.js'
import { compile } from './compile/root.js'
import { outcomeOf, start, type Executor, type Mode } from './outcome.js'
import { closureOf } from './closures/index.js'
import type { Evaluator } from './run.js'
import { limitOf, settings, type Settings } from './settings.js'

/** Defined in the build for browsers. */
declare const FOR_BROWSER: true | undefined

// A browser compiles only when `configure` tells it to, so a bundle without `configure` needs no compiler.
let compiler = typeof FOR_BROWSER === 'undefined' ? compile : undefined

/**
 * Sets defaults for all validators. What is left out stays as it is.
 * @example configure({ maxErrors: 100 })
 */
export function configure(given: Settings): void {
  const choice = given.compile ?? settings.compile
  if (!['auto', 'always', 'never'].includes(choice))
    throw new RangeError('compile must be auto, always or never')
  Object.assign(settings, {
    maxErrors: limitOf(given, 'maxErrors'),
    maxDepth: limitOf(given, 'maxDepth'),
    compile: choice,
  })
  compiler = compile
}

/** The runs after which a validator is hot. Compiling costs about as much as a few hundred. */
const HOT = 200

/** The elements of collections that count as one run. */
const ELEMENTS = 50

/** In a browser, even an attempt that is caught files a report against the content security policy. */
const isBrowser = (): boolean => 'document' in globalThis || 'WorkerGlobalScope' in globalThis

export function executor(node: Node, given: Mode): Executor {
  const mode = { ...given, live: node.changes > 1 }
  let evaluator: Evaluator | undefined
  let compiled: Executor | undefined
  let isTried = false
  let heat = 0

  const cold: Executor = (input, limits) => {
    if (!isTried && (settings.compile === 'always' || (settings.compile === 'auto' && heat >= HOT))) {
      isTried = true
      if (settings.compile === 'always' || !isBrowser()) compiled = compiler?.(node, mode)
      if (compiled) return compiled(input, limits)
    }
    const run = start(mode, limits)
    const output = (evaluator ??= closureOf(node))(input, run)
    heat += 1 + Math.floor(run.elements / ELEMENTS)
    return outcomeOf(run, mode, output)
  }
  return (input, limits) =>
    compiled !== undefined && settings.compile !== 'never' ? compiled(input, limits) : cold(input, limits)
}
