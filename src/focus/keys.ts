// Reading and writing one property, safely for every key and every kind of object.
import type { Key, Path } from '../model/failure.js'

export type Properties = Record<Key, unknown>

export const isObject = (value: unknown): value is Properties =>
  (typeof value === 'object' && value !== null) || typeof value === 'function'

export const isStruct = (value: unknown): value is Properties =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** An object that is nothing but its properties: no array, `Date`, `Map` or the like. */
export const isRecord = (value: unknown): value is Properties =>
  Object.prototype.toString.call(value) === '[object Object]'

/** Names such as `toString` and `__proto__`, which every object answers to without holding them. */
export const isInheritedName = (key: Key): boolean => key in Object.prototype

export const hasKey = (object: Properties, key: Key): boolean =>
  isInheritedName(key) ? Object.hasOwn(object, key) : key in object

export const readKey = (object: Properties, key: Key): unknown =>
  hasKey(object, key) ? object[key] : undefined

/** Sets an own data property, past any setter, `__proto__` included. */
export const defineKey = (object: Properties, key: Key, value: unknown, enumerable = true): unknown =>
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true })

/** Writes to an object that the engine made itself. */
export function writeKey(copy: Properties, key: Key, value: unknown): void {
  if (key !== '__proto__' && (copy.constructor === Object || Array.isArray(copy))) copy[key] = value
  else defineKey(copy, key, value)
}

/** A shallow, writable copy with the same prototype. */
export function copyOf(object: Properties): Properties {
  const prototype = Object.getPrototypeOf(object) as object | null
  if (prototype === Object.prototype) return { ...object }
  if (Array.isArray(object)) return object.slice() as unknown as Properties
  // What makes a `Date` or a `Map` work is not in its properties, so a copy must not pass for one.
  if (!(object instanceof Error || isRecord(object))) return { ...(object as Properties) }
  const copy = Object.create(prototype) as Properties
  for (const key of Reflect.ownKeys(object))
    defineKey(copy, key, object[key], Object.prototype.propertyIsEnumerable.call(object, key))
  return copy
}

/** The part at a path, or `undefined` where it cannot be followed. */
export const readPath = (whole: unknown, path: Path): unknown =>
  path.reduce((part, key) => (isObject(part) ? readKey(part, key) : undefined), whole)
