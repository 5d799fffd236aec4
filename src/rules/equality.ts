import { tagOf } from '../model/data.js'
import { isDate } from '../objects/kinds.js'

/** Arrays that lie deeper than this, or inside themselves, go by identity. */
const MOST_DEPTH = 100

type Trie = Map<unknown, Trie>

function below(trie: Trie, key: unknown): Trie {
  const next = trie.get(key) ?? new Map<unknown, Trie>()
  trie.set(key, next)
  return next
}

/**
 * Gives a function from a value to what stands for it in a `Set`. Dates with one time, and arrays
 * or `Option`s with one content, have the same stand-in. Any other value stands for itself.
 */
export function byContent(): (value: unknown) => unknown {
  const root: Trie = new Map()
  const around = new Set<unknown>()
  return function standIn(value): unknown {
    if (typeof value !== 'object' || around.has(value) || around.size > MOST_DEPTH) return value
    if (isDate(value)) return below(below(root, 'Date'), value.getTime())
    const tag = Array.isArray(value) ? 'array' : tagOf(value)
    if (tag !== 'array' && tag !== 'Some' && tag !== 'None') return value
    around.add(value)
    const parts: unknown[] = Array.isArray(value) ? value : [(value as { value?: unknown }).value]
    const trie = Array.from(parts, standIn).reduce<Trie>(below, below(root, tag))
    around.delete(value)
    return trie
  }
}
