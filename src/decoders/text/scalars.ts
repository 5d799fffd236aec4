import { parser, type Parser } from './parser.js'

const INTEGER = /^[+-]?\d+$/
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** A safe integer in decimal digits. */
export const intFromString: Parser<number> = /* @__PURE__ */ parser(
  { name: 'intFromString', gives: { type: 'integer' } },
  'an integer in decimal digits',
  (text, reject) => {
    if (!INTEGER.test(text)) return reject()
    // Adding zero turns -0 into 0.
    const value = Number(text) + 0
    return Number.isSafeInteger(value) ? value : reject('it is too large to hold exactly')
  },
)

/** A finite decimal number, with or without an exponent. */
export const numberFromString: Parser<number> = /* @__PURE__ */ parser(
  { name: 'numberFromString', gives: { type: 'number' } },
  'a decimal number',
  (text, reject) => {
    if (!DECIMAL.test(text)) return reject()
    const value = Number(text)
    return Number.isFinite(value) ? value : reject('it is too large')
  },
)

/** An integer of any size, in decimal digits. */
export const bigintFromString: Parser<bigint> = /* @__PURE__ */ parser(
  { name: 'bigintFromString' },
  'an integer in decimal digits',
  (text, reject) => (INTEGER.test(text) ? BigInt(text) : reject()),
)

/** `true`, `1`, `yes` or `on`; `false`, `0`, `no` or `off`. In any letter case. */
export const booleanFromString: Parser<boolean> = /* @__PURE__ */ parser(
  { name: 'booleanFromString', gives: { type: 'boolean' } },
  'true or false (or 1 or 0, yes or no, on or off)',
  (text, reject) =>
    /^(?:true|1|yes|on)$/i.test(text) ? true : /^(?:false|0|no|off)$/i.test(text) ? false : reject(),
)

/** The platform's `URL`, named so that the types compile without the DOM's or Node's declarations. */
type Url = typeof globalThis extends { readonly URL: { readonly prototype: infer Instance } }
  ? Instance
  : { readonly href: string }

/** An absolute URL, as the platform's `URL` reads it. */
export const urlFromString: Parser<Url> = /* @__PURE__ */ parser(
  { name: 'urlFromString' },
  'an absolute URL',
  (text, reject) => {
    try {
      return new URL(text)
    } catch {
      return reject()
    }
  },
)

/** Any JSON value. Decode it further with `andThen`. */
export const jsonFromString: Parser<unknown> = /* @__PURE__ */ parser(
  { name: 'jsonFromString', inverse: (output, write) => write.json(output) },
  'JSON',
  (text, reject) => {
    try {
      return JSON.parse(text) as unknown
    } catch {
      // The parser's own message quotes the input, which may hold a secret.
      return reject(text ? 'its syntax is broken' : 'it is empty')
    }
  },
)
