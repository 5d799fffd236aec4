// Arrays, sets, maps and records, seen alike: as keys and elements.
import type { Key } from '../model/failure.js'
import { defineKey, type Properties } from './keys.js'

export type Collection =
  readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> | Properties

/** An object that is nothing but its properties: no array, `Date`, `Map` or the like. */
export const isRecord = (value: unknown): value is Properties =>
  Object.prototype.toString.call(value) === '[object Object]'

export const isCollection = (value: unknown): value is Collection =>
  Array.isArray(value) || value instanceof Set || value instanceof Map || isRecord(value)

export const elementsOf = (collection: Collection): readonly unknown[] =>
  Array.isArray(collection)
    ? collection
    : collection instanceof Set || collection instanceof Map
      ? [...collection.values()]
      : Object.values(collection)

/** A `Map`'s key stands in a path if it can; otherwise the entry's position does. */
export const pathKey = (key: unknown, index: number): Key =>
  typeof key === 'string' || typeof key === 'number' || typeof key === 'symbol' ? key : index

/** The path key of each element. `undefined` where that is its position. */
export const keysOf = (collection: Collection): Key[] | undefined =>
  Array.isArray(collection) || collection instanceof Set
    ? undefined
    : collection instanceof Map
      ? [...collection.keys()].map(pathKey)
      : Object.keys(collection)

/** A collection like this one, with other elements. A record takes `keys` for its keys. */
export function withElements(
  collection: Collection,
  elements: unknown[],
  keys: readonly Key[] = [],
): unknown {
  const prototype = Object.getPrototypeOf(collection) as object | null
  let copy: object = elements
  if (collection instanceof Set) copy = new Set(elements)
  else if (collection instanceof Map)
    copy = new Map([...collection.keys()].map((key, at) => [key, elements[at]]))
  else if (!Array.isArray(collection)) {
    const record = (copy = {})
    keys.forEach((key, at) => defineKey(record, key, elements[at]))
  }
  return Object.getPrototypeOf(copy) === prototype ? copy : Object.setPrototypeOf(copy, prototype)
}
