// A tree that changes nothing and has no function of the user's can be written as a bare predicate.
// That keeps no account of paths, holes or failures, which makes valid input about a third cheaper.
import type { Node } from '../../model/node.js'
import { stepsOf } from '../../model/steps.js'
import { block, lines, type Names } from './code.js'
import { failsCheck, isAbsent, isNoStruct } from './conditions.js'
import { forUnknownKeys, read } from './fields.js'

const MOST_NODES = 400

/** The targets of a tree's recursion, or `undefined` if it is not fit for a predicate. */
export function functionsOf(root: Node, mayRecur = true): Node[] | undefined {
  const functions = new Set<Node>()
  function isFit(node: Node): boolean {
    switch (node.kind) {
      case 'pass':
        return true
      case 'check':
        return node.leaf?.pure === true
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
        if (mayRecur) functions.add(node.resolve())
        return mayRecur
      default:
        return false
    }
  }
  let size = 0
  const isLeftOut = (node: Node): boolean => (size += node.size) > MOST_NODES || !isFit(node)
  try {
    if (isLeftOut(root)) return undefined
    for (const node of functions) if (isLeftOut(node)) return undefined
  } catch {
    // A `lazy` whose validator is not defined yet. If a run ever reaches it, it will throw there.
    return undefined
  }
  return [...functions]
}

/**
 * Statements that run `refuse` unless `x` is sure to pass unchanged.
 * @param functions The targets of recursion: the code calls `passes0` for the first, and so on.
 */
export function refusals(
  node: Node,
  x: string,
  names: Names,
  refuse: string,
  functions: readonly Node[],
): string {
  const { bind, name } = names
  const on = (child: Node, part = x): string => refusals(child, part, names, refuse, functions)
  const onPart = (child: Node, expression: string, part = name('part')): string =>
    lines(`const ${part} = ${expression};`, on(child, part))

  switch (node.kind) {
    case 'check':
      return `if (${failsCheck(node, x, names)}) ${refuse}`
    case 'chain':
      return lines(...stepsOf(node).map((step) => on(step)))
    case 'field':
      return lines(
        `if (typeof ${x} !== "object" || ${x} === null) ${refuse}`,
        onPart(node.child, read(names, x, node.key)),
      )
    case 'each': {
      const at = name('index')
      const loop = `for (let ${at} = 0; ${at} < ${x}.length; ${at}++)`
      return lines(`if (!Array.isArray(${x})) ${refuse}`, block(loop, onPart(node.child, `${x}[${at}]`)))
    }
    case 'struct':
      return lines(
        `if (${isNoStruct(x)}) ${refuse}`,
        ...node.fields.map(([key, child]) => onPart(child, read(names, x, key))),
        node.unknownKeys === 'report' && forUnknownKeys(node, x, names, () => refuse),
      )
    case 'switch': {
      const cases = node.cases.map(([tag, child]) => block(`case ${bind(tag)}:`, on(child), 'break;'))
      return lines(
        `if (${isNoStruct(x)}) ${refuse}`,
        block(`switch (${read(names, x, node.key)})`, ...cases, `default: ${refuse}`),
      )
    }
    case 'maybe': {
      if (node.absent === 'none')
        return block(
          `if (${x}?._tag !== "None")`,
          `if (${x}?._tag !== "Some") ${refuse}`,
          onPart(node.child, `${x}.value`),
        )
      const absent = isAbsent(node.absent, x)
      return node.otherwise
        ? lines(`if (${absent}) ${refuse}`, on(node.child))
        : block(`if (!(${absent}))`, on(node.child))
    }
    case 'lazy':
      return `if (depth === 0 || !passes${functions.indexOf(node.resolve())}(${x}, depth - 1)) ${refuse}`
    default:
      return 'child' in node ? on(node.child) : ''
  }
}
