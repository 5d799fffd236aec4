import type { OptionalError } from '../model/failure.js'
import type { Issue, OrIssue } from '../model/issue.js'
import type { Rule } from '../validator/types.js'
import { define, type Definition } from './define.js'
import { isMap, isSet } from '../objects/kinds.js'

/** What has a size. A string's size is its number of code points. */
export type Sized = string | readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>

function codePoints(text: string): number {
  let count = 0
  for (let at = 0; at < text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) count++
  return count
}

const sizeOf = (value: unknown): number =>
  typeof value === 'string'
    ? codePoints(value)
    : Array.isArray(value)
      ? value.length
      : isSet(value) || isMap(value)
        ? value.size
        : NaN

function within(min: number, max: number): Pick<Definition, 'test' | 'bounds' | 'source'> {
  if (!Number.isInteger(min) || min < 0 || !(Number.isInteger(max) || max === Infinity) || max < 0)
    throw new RangeError('A length must be a non-negative integer')
  // A code point takes one or two units, so a string of this many units needs no counting.
  const enough = Math.max(2 * min - 1, 0)
  const test = (value: unknown): boolean => {
    if (typeof value === 'string' && value.length >= enough && value.length <= max) return true
    const size = sizeOf(value)
    return size >= min && size <= max
  }
  const fits = (x: string, least: number): string =>
    `${x}.length >= ${least}${max < Infinity ? ` && ${x}.length <= ${max}` : ''}`
  return {
    test,
    bounds: { type: 'string', min: enough, max },
    source: (x, bind) =>
      `(typeof ${x} === "string" ? ${fits(x, enough)} : Array.isArray(${x}) && ${fits(x, min)}) || ${bind(test)}(${x})`,
  }
}

/** A string, array, `Set` or `Map` with something in it. */
export const nonEmpty = <A extends Sized = Sized, E = Issue>(
  ...[error]: OptionalError<A, E>
): Rule<OrIssue<E>, A, ['minLength', 1]> =>
  define(error, {
    ...within(1, Infinity),
    issue: { code: 'nonEmpty', message: 'must not be empty' },
    keywords: { minLength: 1, minItems: 1 },
  })

/** At least `min` code points, elements or entries. */
export const minLength = <A extends Sized = Sized, const N extends number = number, E = Issue>(
  min: N,
  ...[error]: OptionalError<A, E>
): Rule<OrIssue<E>, A, ['minLength', N]> =>
  define(error, {
    ...within(min, Infinity),
    issue: { code: 'minLength', message: `must have a length of at least ${min}`, min },
    keywords: { minLength: min, minItems: min },
  })

/** At most `max` code points, elements or entries. */
export const maxLength = <A extends Sized = Sized, const N extends number = number, E = Issue>(
  max: N,
  ...[error]: OptionalError<A, E>
): Rule<OrIssue<E>, A, ['maxLength', N]> =>
  define(error, {
    ...within(0, max),
    issue: { code: 'maxLength', message: `must have a length of at most ${max}`, max },
    keywords: { maxLength: max, maxItems: max },
  })

/** Exactly `size` code points, elements or entries. */
export const length = <A extends Sized = Sized, const N extends number = number, E = Issue>(
  size: N,
  ...[error]: OptionalError<A, E>
): Rule<OrIssue<E>, A, ['allOf', [['minLength', N], ['maxLength', N]]]> =>
  define(error, {
    ...within(size, size),
    issue: { code: 'length', message: `must have a length of ${size}`, length: size },
    keywords: { minLength: size, maxLength: size, minItems: size, maxItems: size },
  })
