// A copy cannot have an object's private state. The members that use it are found by their source text.
import { prototypeOf } from './kinds.js'

/** `this.#field`, or the `WeakMap` that a compiler or an author has put in its place. */
const PRIVATE = /this\.#|(?:\.get|\.has|[pP]rivate\w*)\((?:\w+, ?)?this[,)]/

/** Hands on the whole object, or calls what is out of reach: a private method, or one that it overrides. */
const OPAQUE = /\bthis\b(?!\??\.)|this\.#[\w$]+\(|super\./

/** `this` as the key of such a `WeakMap`, which hands on nothing. */
const AS_KEY = /((?:\.[gs]et|\.has|[pP]rivate\w*)\((?:\w+, ?)?)this/g

/** A piece of private state, with the key that is read of it. */
const STATE = /#[\w$]+(?:\.[\w$]+)?|[\w$]+(?=\.get\(this)|(?<=\(this, ?)[\w$]+/g

interface Member {
  readonly key: PropertyKey
  /** A method's `value`, or an accessor's `get` and `set`. */
  readonly functions: readonly (readonly [kind: string, f: () => unknown])[]
  /** The source of the method or the getter. */
  readonly text: string
}

export interface Privacy {
  /** The members that only work on the original. */
  readonly members: readonly Member[]
  /** The names that they read there, and so would not see change: `true` for any. */
  readonly fixed: true | ReadonlySet<unknown>
}

function search(prototype: object | null): Privacy {
  const all = new Map<unknown, Member | undefined>([['constructor', undefined]])
  let isPrivate = false
  for (let owner = prototype; owner && prototypeOf(owner); owner = prototypeOf(owner))
    for (const key of Reflect.ownKeys(owner)) {
      const functions = Object.entries(Object.getOwnPropertyDescriptor(owner, key) as object).filter(
        ([, f]) => typeof f === 'function',
      )
      const text = String(functions[0]?.[1])
      isPrivate ||= key !== 'constructor' && PRIVATE.test(text)
      if (!all.has(key)) all.set(key, { key, functions, text })
    }
  const members = [...all.values()].flatMap((member) =>
    member && (PRIVATE.test(member.text) || (isPrivate && member.text.includes('super.'))) ? member : [],
  )
  const [reached, fixed] = [new Set(members), new Set<unknown>()]
  // The set grows as it is walked: a member that is called on the original reads the original too.
  for (const { key, text } of reached) {
    if (OPAQUE.test(text.replace(AS_KEY, '$1'))) return { members, fixed: true }
    for (const name of text.match(/(?<=[.#])[\w$]+/g) ?? []) {
      const called = all.get(name)
      if (called) reached.add(called)
      if (name !== key) fixed.add(name)
    }
    // A getter cannot take a new value while another member reads the state behind it.
    const state = (source: string): string[] => (source.match(STATE) ?? []).map((piece) => `${piece}.`)
    const overlaps = (other: Member): boolean =>
      other.key !== key &&
      state(other.text).some((a) => state(text).some((b) => a.startsWith(b) || b.startsWith(a)))
    if (members.some(overlaps)) fixed.add(key)
  }
  return { members, fixed }
}

const known = new WeakMap<object, Privacy>()

export function privacyOf(object: object): Privacy {
  const prototype = prototypeOf(object) ?? Object.prototype
  let privacy = known.get(prototype)
  if (!privacy) known.set(prototype, (privacy = search(prototype)))
  return privacy
}
