// The two places where a bare predicate is tried first: on a whole input, and on the elements of an array.
import type { Node } from '../../model/node.js'
import type { Executor } from '../outcome.js'
import { settings } from '../settings.js'
import { block, lines } from './code.js'
import { link } from './link.js'
import { functionsOf, refusals } from './predicate.js'

/** Deeper input is left to the full run, which copes with an overflow. */
const MOST_DEPTH = 500

/** `full`, behind a predicate for the input that passes, where the tree allows one. */
export function withPredicate(root: Node, full: Executor): Executor {
  const functions = functionsOf(root)
  if (!functions) return full
  return link((names) =>
    lines(
      ...functions.map((node, at) =>
        block(
          `const passes${at} = function (input, depth)`,
          refusals(node, 'input', names, 'return false;', functions),
          'return true;',
        ).concat(';'),
      ),
      block(
        'return function (input, limits)',
        block(
          'predicate: if (limits === undefined)',
          functions.length > 0 && `const depth = Math.min(${names.bind(settings)}.maxDepth, ${MOST_DEPTH});`,
          refusals(root, 'input', names, 'break predicate;', functions),
          'return { _tag: "Right", right: input };',
        ),
        `return ${names.bind(full)}(input, limits);`,
      ),
    ),
  ) as Executor
}

/**
 * A function from an array and an index to the next index whose element may fail, or else the length.
 * There is none for a recursive tree, where each level would go over all those below it again.
 */
export function skipper(element: Node): unknown {
  if (functionsOf(element, false) === undefined) return undefined
  return link((names) =>
    block(
      'return function (array, index)',
      block(
        'for (; index < array.length; index++)',
        'const element = array[index];',
        refusals(element, 'element', names, 'return index;', []),
      ),
      'return index;',
    ),
  )
}
