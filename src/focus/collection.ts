// Arrays, sets, maps and records, seen alike: as keys and elements.
import type { Option } from 'fp-ts/lib/Option.js'
import { none, some } from '../model/data.js'
import type { Key } from '../model/failure.js'
import { defineKey, isRecord, type Properties } from './keys.js'

export type Collection =
  readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> | Properties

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

/** A deep copy of plain data, so that a caller who changes a default does not change it for the next. */
export function freshCopy(value: unknown): unknown {
  const isData = isCollection(value) && (!isRecord(value) || value.constructor === Object)
  return isData && !Object.isFrozen(value)
    ? withElements(value, elementsOf(value).map(freshCopy), keysOf(value))
    : value
}

export const nth = (elements: readonly unknown[], index: number): Option<unknown> =>
  Number.isInteger(index) && index >= 0 && index < elements.length ? some(elements[index]) : none
