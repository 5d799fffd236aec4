import { isDate, isDateTime } from '../../rules/syntax/date.js'
import { parser, type Parser } from './parser.js'

const PARTS = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?)?$/i

/** `2024-02-29`, which is midnight UTC, or a date and time with an offset: `2024-02-29T12:00:00+01:00`. */
export const dateFromString: Parser<Date> = /* @__PURE__ */ parser(
  { name: 'dateFromString' },
  'a date as YYYY-MM-DD, or a date and time as YYYY-MM-DDThh:mm:ssZ',
  (text, reject) => {
    const [, day, time, second = '00', fraction = '', offset] = PARTS.exec(text) ?? []
    if (!day)
      return reject(/^\d\d?[/.-]\d\d?[/.-]\d+/.test(text) ? 'the order of day and month is ambiguous' : '')
    if (!isDate(day)) return reject('there is no such day')
    if (time && !offset) return reject('the time has no offset, such as Z or +01:00')
    if (second === '60') return reject('a Date cannot hold a leap second')
    // This form, with exactly three decimals, is the one that every engine must parse alike.
    const exact = `${day}T${time ?? '00:00'}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset ?? 'Z'}`
    return isDateTime(exact) ? new Date(exact.toUpperCase()) : reject('there is no such time')
  },
)
