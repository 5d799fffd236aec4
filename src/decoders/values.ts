import * as B from '../model/build.js'
import type { OptionalError } from '../model/failure.js'
import { kindOf, typeIssue, type Issue, type OrIssue } from '../model/issue.js'
import type { Check } from '../model/node.js'
import { show } from '../model/wording.js'
import { listed } from '../rules/define.js'
import { fromNode } from '../validator/implementation.js'
import type { Check as CheckOnly, Decoder } from '../validator/types.js'

/** The node that lets through the values of one kind. */
export const kind = (
  expected: string,
  test: Check['test'],
  schema?: Check['schema'],
  source?: Check['source'],
): Check => B.check({ test, error: typeIssue(expected), schema, source }, true)

const decoder = (...definition: Parameters<typeof kind>): never => fromNode(kind(...definition))

/** Any string. */
export const string: Decoder<string> = /* @__PURE__ */ decoder(
  'string',
  (value) => typeof value === 'string',
  { type: 'string' },
  (x) => `typeof ${x} === "string"`,
)

/** A finite number. */
export const number: Decoder<number> = /* @__PURE__ */ decoder(
  'number',
  (value) => Number.isFinite(value),
  { type: 'number' },
  (x) => `Number.isFinite(${x})`,
)

/** A safe integer. */
export const integer: Decoder<number> = /* @__PURE__ */ decoder(
  'integer',
  (value) => Number.isSafeInteger(value),
  { type: 'integer', minimum: -9007199254740991, maximum: 9007199254740991 },
  (x) => `typeof ${x} === "number" && ((${x} | 0) === ${x} || Number.isSafeInteger(${x}))`,
)

/** Any bigint. */
export const bigint: Decoder<bigint> = /* @__PURE__ */ decoder('bigint', (value) => typeof value === 'bigint')

/** `true` or `false`. */
export const boolean: Decoder<boolean> = /* @__PURE__ */ decoder(
  'boolean',
  (value) => typeof value === 'boolean',
  { type: 'boolean' },
  (x) => `typeof ${x} === "boolean"`,
)

/** A valid `Date`. For a date in a string, see `dateFromString`. */
export const date: Decoder<Date> = /* @__PURE__ */ decoder('Date', (value) => kindOf(value) === 'Date')

/** Anything. */
export const unknown: CheckOnly<'ReadonlyArray', never, unknown> = /* @__PURE__ */ (() => fromNode(B.pass))()

type Literal = string | number | bigint | boolean | null | undefined

export function literalNode(values: readonly Literal[]): Check {
  const expected = listed(values.map(show))
  const error = (value: unknown): Issue => {
    const received = kindOf(value)
    const other = values.some((literal) => kindOf(literal) === received) ? 'another ' : ''
    return {
      code: 'literal',
      message: `expected ${expected}, received ${other}${received}`,
      values,
      received,
    }
  }
  const set = new Set<unknown>(values)
  const source: Check['source'] = (x, bind) => values.map((value) => `${x} === ${bind(value)}`).join(' || ')
  const isShort = values.length > 0 && values.length <= 8 && !set.has(NaN)
  return B.check(
    {
      test: (value) => set.has(value),
      error,
      schema: { enum: values },
      source: isShort ? source : undefined,
    },
    true,
  )
}

/**
 * One of the given values, with their literal types.
 * @example V.literal('open', 'closed')
 */
export const literal = <const T extends readonly Literal[]>(...values: T): Decoder<T[number]> =>
  fromNode(literalNode(Object.freeze(values)))

/** An instance of a class. */
export const instanceOf = <T, E = Issue>(
  type: abstract new (...parameters: never) => T,
  ...[error]: OptionalError<unknown, E>
): Decoder<T, OrIssue<E>> =>
  fromNode(
    B.check(
      {
        test: (value) => value instanceof type,
        error: error === undefined ? typeIssue(type.name || 'instance') : error,
      },
      true,
    ),
  )
