// A tree that changes nothing and has no function of the user's can be tried as a bare predicate first.
// That keeps no account of paths, holes or failures, which makes valid input about a third cheaper.
import type { Node } from '../../model/node.js'
import { stepsOf } from '../../model/steps.js'
import type { Executor } from '../execute.js'
import { settings } from '../settings.js'
import { block, lines, type Names } from './code.js'
import { failsCheck, isAbsent, isNoStruct } from './conditions.js'
import { forUnknownKeys, read } from './fields.js'
import { link } from './link.js'

const MOST_NODES = 400

/** Deeper input is left to the full run, which copes with an overflow. */
const MOST_DEPTH = 500

const NO = 'return false;'

/** The root and the targets of its recursion, if they are fit for a predicate. */
function functionsOf(root: Node): Node[] | undefined {
  const functions = new Set([root])
  function isFit(node: Node): boolean {
    switch (node.kind) {
      case 'pass':
        return true
      case 'check':
        return node.schema !== undefined
      case 'chain':
        return stepsOf(node).every(isFit)
      case 'struct':
        return node.unknownKeys !== 'drop' && node.fields.every(([, child]) => isFit(child))
      case 'switch':
        return node.cases.every(([, child]) => isFit(child))
      case 'maybe':
        return (
          (node.absent === 'none' ? !node.otherwise : !node.otherwise || 'error' in node.otherwise) &&
          isFit(node.child)
        )
      case 'aside':
        return !node.pairs && isFit(node.child)
      case 'each':
        return !node.keys && isFit(node.child)
      case 'field':
      case 'scope':
        return isFit(node.child)
      case 'lazy':
        functions.add(node.resolve())
        return true
      default:
        return false
    }
  }
  let size = 0
  try {
    for (const node of functions) if ((size += node.size) > MOST_NODES || !isFit(node)) return undefined
  } catch {
    // A `lazy` whose validator is not defined yet. If a run ever reaches it, it will throw there.
    return undefined
  }
  return [...functions]
}

/** Statements that return `false` unless `x` is sure to pass. */
function refusals(node: Node, x: string, names: Names, functions: readonly Node[]): string {
  const { bind, name } = names
  const on = (child: Node, part = x): string => refusals(child, part, names, functions)
  const onPart = (child: Node, expression: string, part = name('part')): string =>
    lines(`const ${part} = ${expression};`, on(child, part))

  switch (node.kind) {
    case 'check':
      return `if (${failsCheck(node, x, names)}) ${NO}`
    case 'chain':
      return lines(...stepsOf(node).map((step) => on(step)))
    case 'field':
      return lines(
        `if (typeof ${x} !== "object" || ${x} === null) ${NO}`,
        onPart(node.child, read(names, x, node.key)),
      )
    case 'each': {
      const at = name('index')
      const loop = `for (let ${at} = 0; ${at} < ${x}.length; ${at}++)`
      return lines(`if (!Array.isArray(${x})) ${NO}`, block(loop, onPart(node.child, `${x}[${at}]`)))
    }
    case 'struct':
      return lines(
        `if (${isNoStruct(x)}) ${NO}`,
        ...node.fields.map(([key, child]) => onPart(child, read(names, x, key))),
        node.unknownKeys === 'report' && forUnknownKeys(node, x, names, () => NO),
      )
    case 'switch': {
      const cases = node.cases.map(([tag, child]) => block(`case ${bind(tag)}:`, on(child), 'break;'))
      return lines(
        `if (${isNoStruct(x)}) ${NO}`,
        block(`switch (${read(names, x, node.key)})`, ...cases, `default: ${NO}`),
      )
    }
    case 'maybe': {
      if (node.absent === 'none')
        return block(
          `if (${x}?._tag !== "None")`,
          `if (${x}?._tag !== "Some") ${NO}`,
          onPart(node.child, `${x}.value`),
        )
      const absent = isAbsent(node.absent, x)
      return node.otherwise
        ? lines(`if (${absent}) ${NO}`, on(node.child))
        : block(`if (!(${absent}))`, on(node.child))
    }
    case 'lazy':
      return `if (depth === 0 || !passes${functions.indexOf(node.resolve())}(${x}, depth - 1)) ${NO}`
    default:
      return 'child' in node ? on(node.child) : ''
  }
}

/** `full`, behind a predicate for the input that passes, where the tree allows one. */
export function withPredicate(root: Node, full: Executor): Executor {
  const functions = functionsOf(root)
  if (!functions) return full
  return link((names) => {
    const depth = `Math.min(${names.bind(settings)}.maxDepth, ${MOST_DEPTH})`
    return lines(
      ...functions.map((node, at) =>
        block(
          `const passes${at} = function (input, depth)`,
          refusals(node, 'input', names, functions),
          'return true;',
        ).concat(';'),
      ),
      block(
        'return function (input, limits)',
        `if (!limits && passes0(input, ${depth})) return { _tag: "Right", right: input };`,
        `return ${names.bind(full)}(input, limits);`,
      ),
    )
  }) as Executor
}
