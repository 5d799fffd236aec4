// A copy cannot have an object's private state. The members that use it are found by their source text.
import { prototypeOf } from './kinds.js'

/** `this.#field`, or the `WeakMap` that a compiler or an author has put in its place. */
const PRIVATE = /this\.#|(?:\.get|\.has|[pP]rivate\w*)\((?:\w+, ?)?this[,)]/

/** Hands on the whole object, or calls a private method, whose text is out of reach. */
const OPAQUE = /(?:\.\.\.|(?:stringify|keys|values|entries)\(|assign\(\{\}, ?)this\b(?!\.)|this\.#[\w$]+\(/

interface Member {
  readonly key: PropertyKey
  readonly kind: 'get' | 'value'
  readonly f: () => unknown
}

export interface Privacy {
  /** The members that only work on the original. */
  readonly members: readonly Member[]
  /** The names that they read there, and so would not see change: `true` for any. */
  readonly fixed: true | ReadonlySet<unknown>
}

function search(prototype: object | null): Privacy {
  const all = new Map<unknown, Member | undefined>([['constructor', undefined]])
  for (let owner = prototype; owner && prototypeOf(owner); owner = prototypeOf(owner))
    for (const key of Reflect.ownKeys(owner)) {
      const { get, value } = Object.getOwnPropertyDescriptor(owner, key) as { get?: unknown; value?: unknown }
      const f = (get ?? value) as Member['f']
      if (!all.has(key))
        all.set(key, typeof f === 'function' ? { key, kind: get ? 'get' : 'value', f } : undefined)
    }
  const using = (pattern: RegExp): Member[] =>
    [...all.values()].flatMap((member) => (member && pattern.test(String(member.f)) ? member : []))
  const members = using(PRIVATE)
  const [reached, fixed] = [new Set(members), new Set<unknown>()]
  // The set grows as it is walked: a member that is called on the original reads the original too.
  for (const { key, f } of reached) {
    if (OPAQUE.test(String(f))) return { members, fixed: true }
    for (const name of String(f).match(/(?<=[.#])[\w$]+/g) ?? []) {
      const called = all.get(name)
      if (called) reached.add(called)
      if (name !== key) fixed.add(name)
    }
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
