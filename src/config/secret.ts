/** What stands in the place of a secret. */
export const MASK = '[secret]'

/** What stands in the place of an explanation that could show one. */
export const WITHHELD = 'the reason is withheld, as it may show a secret'

/** A value that logs, JSON and template strings show as `[secret]`. */
export class Secret<out A = string> {
  readonly #value: A

  constructor(value: A) {
    this.#value = value
  }

  /** The value itself. Read it where it is used, and pass the `Secret` around. */
  get value(): A {
    return this.#value
  }

  toString(): string {
    return MASK
  }

  toJSON(): string {
    return MASK
  }
}

// Set here, so that the published types need none of Node's.
Object.defineProperty(Secret.prototype, Symbol.for('nodejs.util.inspect.custom'), { value: () => MASK })
