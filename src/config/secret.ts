import { fingerprintOf } from './fingerprint.js'

/** What stands in the place of a secret. */
export const MASK = '[secret]'

/** What stands in the place of an explanation that could show one. */
export const WITHHELD = 'the reason is withheld, as it may show a secret'

/** The same in every copy of the library. */
const MARK = Symbol.for('pvalidator-ts.Secret')

// A private field would make the `Secret` of the ESM build and that of the CommonJS build two types.
const boxes = new WeakMap<object, { readonly value: unknown }>()

/** A value that logs, JSON and template strings show as `[secret]`. */
export class Secret<out A = string> {
  /** For the type checker only. */
  declare readonly '~masked': true

  constructor(value: A) {
    boxes.set(this, { value })
  }

  /** The value itself. Read it where it is used, and pass the `Secret` around. */
  get value(): A {
    const box = boxes.get(this)
    if (!box) throw new TypeError('A Secret cannot be read through a proxy or a copy')
    // The constructor put it there.
    return box.value as A
  }

  /**
   * Eight hexadecimal digits of the value's SHA-256, to tell which secret was loaded.
   * Whoever sees them can test guesses, so they give away a weak secret, such as a password.
   */
  get fingerprint(): string {
    return fingerprintOf(this, revealed)
  }

  toString(): string {
    return MASK
  }

  toJSON(): string {
    return MASK
  }

  /** `instanceof` also knows the secret of another copy of the library, such as the CommonJS build's in an ES module. */
  static [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and means its own instances only.
    if (this !== Secret) return Function.prototype[Symbol.hasInstance].call(this, value)
    return (value as Readonly<Record<symbol, unknown>> | null | undefined)?.[MARK] === true
  }
}

const revealed = (value: unknown): unknown => (value instanceof Secret ? revealed(value.value) : value)

// Set here, so that the published types need none of Node's, and hold nothing internal.
Object.defineProperties(Secret.prototype, {
  [Symbol.for('nodejs.util.inspect.custom')]: { value: () => MASK },
  [MARK]: { value: true },
})
