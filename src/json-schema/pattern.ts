// A JSON Schema pattern has no flags and reads code points. A `RegExp` without `u` reads UTF-16 units.

const TOKEN =
  /\[(?:\\[^]|[^\\\]])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|[^])|\((?:\?(?:<?[=!]|:|<[^>]*>))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[\ud800-\udbff][\udc00-\udfff]|[^]/g

const isQuantifier = (token = ''): boolean => /^(?:[*+?]|\{\d)/.test(token)
const isAtom = (token: string): boolean => !isQuantifier(token) && !/^(?:[()|^$]|\\[bBk1-9])/.test(token)
const isPair = (token: string): boolean => /^[\ud800-\udbff][\udc00-\udfff]$/.test(token)

const matchesHalf = (atom: string): boolean => new RegExp(atom).test('\ud800')
const matchesPair = (atom: string): boolean => new RegExp(atom, 'u').test('\u{10000}')

/** Whether an atom can match half of a surrogate pair, or with `u` any whole one, as `.`, `\S` and `[^a]` can. */
const isWide = (token: string): boolean =>
  isAtom(token) && !isPair(token) && (matchesHalf(token) || matchesPair(token))

/** Whether it makes no difference that the wide atom at `at` counts a pair as two characters. */
function ignoresCount(tokens: readonly string[], at: number): boolean {
  const atom = tokens[at] ?? ''
  if (!matchesHalf(atom) || !matchesPair(atom)) return false
  const quantifier = tokens[at + 1]?.[0]
  if (quantifier !== '+') return quantifier === '*' || tokens.length === 1
  // Two atoms with `+` could share one pair, so something else has to follow.
  let next = at + 2
  while (tokens[next] === ')') next++
  const token = tokens[next] ?? '$'
  return token === '$' || (isAtom(token) && !isWide(token) && !/^[*?{]/.test(tokens[next + 1] ?? ''))
}

/** Whether the pattern is sure to match the same strings with the flag `u` as without. */
function isSameInUnicode(tokens: readonly string[]): boolean {
  const has = (kind: RegExp): boolean => tokens.some((token) => kind.test(token))
  const splitsPair = (token: string, at: number): boolean =>
    isPair(token) ? isQuantifier(tokens[at + 1]) : /[\ud800-\udfff]|\\u[dD][89a-fA-F]/.test(token)
  if (tokens.some(splitsPair) || has(/\\(?:[pP]|u(?![\da-fA-F]))/)) return false
  if (tokens.some(isWide))
    return (
      !has(/^(?:\(\?<?[=!]|\\[Bk1-9])/) &&
      tokens.every((token, at) => !isWide(token) || ignoresCount(tokens, at))
    )
  // These can match the empty string between the halves of a pair.
  return !has(/^(?:\(\?<?!|\\B)/) || (tokens[0] === '^' && !hasOuterAlternatives(tokens))
}

function hasOuterAlternatives(tokens: readonly string[]): boolean {
  let depth = 0
  return tokens.some((token) => {
    depth += token.startsWith('(') ? 1 : token === ')' ? -1 : 0
    return token === '|' && depth === 0
  })
}

/** With `u`, it is an error to escape a character that needs no escape. */
const tidied = (token: string): string =>
  token.replace(/\\([^])/g, (escape, character: string) =>
    /[ !"#%&'@_`~;]/.test(character) || (character === '-' && token === escape) ? character : escape,
  )

function compiles(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode
  } catch {
    return false
  }
}

/** The JSON Schema pattern that matches what `regex` does, or the reason why there is none. */
export function patternOf(regex: RegExp): { readonly pattern: string } | { readonly reason: string } {
  const flag = /[imsv]/.exec(regex.flags)?.[0]
  if (flag) return { reason: `the pattern ${String(regex)} has the flag ${flag}` }
  const anchored = (source: string): { pattern: string } => ({
    pattern: regex.sticky ? `^(?:${source})` : source,
  })
  if (regex.unicode) return anchored(regex.source)
  const tokens = (regex.source.match(TOKEN) ?? []).map(tidied)
  return compiles(tokens.join('')) && isSameInUnicode(tokens)
    ? anchored(tokens.join(''))
    : { reason: `the pattern ${String(regex)} may match other strings in JSON Schema; give it the flag u` }
}
