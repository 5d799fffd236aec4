// HTML's `pattern` must match the whole value, and is compiled with the flag `v`.
import { patternOf } from '../json-schema/pattern.js'

const ESCAPE = /\\[^]/g
const CLASS = /\[[^\]]*\]/g
const GROUP = /\([^()]*\)/

function isAnchored(unescaped: string): boolean {
  let outer = unescaped.replace(CLASS, '_')
  while (GROUP.test(outer)) outer = outer.replace(GROUP, '_')
  return outer.split('|').every((branch) => branch.startsWith('^') && branch.endsWith('$'))
}

/** The attribute that accepts the very strings that `regex` does, if there is one. */
export function htmlPattern(regex: RegExp): string | undefined {
  const judged = patternOf(regex)
  if ('reason' in judged) return undefined
  const unescaped = judged.pattern.replace(ESCAPE, '_')
  // With `v`, these are operators on sets.
  const hasOperator = unescaped.match(CLASS)?.some((set) => /&&|--/.test(set))
  if (hasOperator === true || !isAnchored(unescaped)) return undefined
  try {
    new RegExp(judged.pattern, 'v')
    return judged.pattern
  } catch {
    // A browser would ignore it, as it does `[\w-]`.
    return undefined
  }
}
