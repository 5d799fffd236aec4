import { tagOf } from '../model/data.js'
import { isClassless, isDate, isRecord } from '../objects/kinds.js'

/** Arrays that lie deeper than this, or inside themselves, go by identity. */
const MOST_DEPTH = 100

type Trie = Map<unknown, Trie>

function below(trie: Trie, key: unknown): Trie {
  const next = trie.get(key) ?? new Map<unknown, Trie>()
  trie.set(key, next)
  return next
}

function contentOf(value: unknown, withRecords: boolean): [tag: string, parts: unknown[]] | undefined {
  if (Array.isArray(value)) return ['array', value]
  const tag = tagOf(value)
  if (tag === 'Some' || tag === 'None') return [tag, [(value as { value?: unknown }).value]]
  if (!withRecords || !isRecord(value) || !isClassless(value)) return undefined
  return [
    'record',
    Object.keys(value)
      .sort()
      .flatMap((key) => [key, value[key]]),
  ]
}

/**
 * Gives a function from a value to what stands for it in a `Set`. Dates with one time, and arrays
 * or `Option`s with one content, have the same stand-in. Any other value stands for itself.
 * @param withRecords Plain objects go by content too.
 */
export function byContent(withRecords = false): (value: unknown) => unknown {
  const root: Trie = new Map()
  const around = new Set<unknown>()
  return function standIn(value): unknown {
    if (typeof value !== 'object' || around.has(value) || around.size > MOST_DEPTH) return value
    if (isDate(value)) return below(below(root, 'Date'), value.getTime())
    const [tag, parts] = contentOf(value, withRecords) ?? []
    if (!parts) return value
    around.add(value)
    const trie = Array.from(parts, standIn).reduce<Trie>(below, below(root, tag))
    around.delete(value)
    return trie
  }
}
