// RFC 3339, section 5.6, `full-date` and `date-time`.

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/
const TIME = /^[Tt]([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:[Zz]|([+-])([01]\d|2[0-3]):([0-5]\d))$/
const MINUTES_IN_DAY = 1440

export function isDate(text: string): boolean {
  const [, year = 0, month = 0, day = 0] = DATE.exec(text)?.map(Number) ?? []
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  return day >= 1 && day <= ([31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0)
}

export function isDateTime(text: string): boolean {
  const time = TIME.exec(text.slice(10))
  if (!time || !isDate(text.slice(0, 10))) return false
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = time
  const offset = (Number(offsetHour) * 60 + Number(offsetMinute)) * (sign === '-' ? -1 : 1)
  // A leap second ends a day in UTC.
  return second !== '60' || (Number(hour) * 60 + Number(minute) - offset + 1) % MINUTES_IN_DAY === 0
}
