// A copy cannot have an object's private state. The members that use it are found by their source text.
import { prototypeOf } from './kinds.js'

/** The `WeakMap` that a compiler or an author has put in the place of `this.#field`. */
const STAND_IN =
  /\w*[pP]rivate\w*\((?:([\w$]+), ?)?this(?:, ?([\w$]+))?[^()]*\)?|([\w$]+)\.(?:(?:get|has)\(this\)|set\(this,)/g

/** Hands on the whole object, or calls what is out of reach: a private method, or one that it overrides. */
const OPAQUE = /(?:[=(,:[]|\.\.\.) ?this\b(?!\.)|this\[|this\.#[\w$]+\(|super\./

/** A private field, with the key that is read of it. */
const STATE = /#[\w$]+(?:\.[\w$]+)?/g

interface Member {
  readonly key: PropertyKey
  readonly kind: 'get' | 'value'
  readonly f: (...given: unknown[]) => unknown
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
  // Also the names of those that are overridden.
  const names: string[] = []
  for (let owner = prototype; owner && prototypeOf(owner); owner = prototypeOf(owner))
    for (const key of Reflect.ownKeys(owner)) {
      const { get, value } = Object.getOwnPropertyDescriptor(owner, key) as { get?: unknown; value?: unknown }
      const f = (get ?? value) as Member['f']
      const text =
        typeof f === 'function' ? String(f).replaceAll('?.', '.').replace(STAND_IN, 'this.#$1$2$3') : ''
      if (text.includes('this.#')) names.push(`super.${String(key)}`)
      if (!all.has(key)) all.set(key, { key, kind: get ? 'get' : 'value', f, text })
    }
  const members = [...all.values()].flatMap((member) =>
    member && ['this.#', ...names].some((name) => member.text.includes(name)) ? member : [],
  )
  const [reached, fixed] = [new Set(members), new Set<unknown>()]
  // The set grows as it is walked: a member that is called on the original reads the original too.
  for (const { key, text } of reached) {
    if (OPAQUE.test(text)) return { members, fixed: true }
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
