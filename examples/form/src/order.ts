// All the validation of the form. Nothing here knows about React.
import * as V from 'pvalidator-ts'
import { withAsync } from 'pvalidator-ts/async'
import { couponExists, isAnswered, SKUS } from './shop.js'

export interface DraftLine {
  sku: string
  quantity: string
}

/** What the inputs hold: text, all of it. */
export interface Draft {
  email: string
  address: { street: string; city: string; postcode: string }
  earliest: string
  latest: string
  lines: DraftLine[]
  coupon: string
}

const text = V.validate<string>().map((typed) => typed.trim())

const day = V.dateFromString.leftMap(() => 'Choose a day')

const line = V.validate<DraftLine>()
  .has(
    'sku',
    V.literal(...SKUS).leftMap(() => 'Choose a product'),
  )
  .has(
    'quantity',
    V.intFromString.leftMap(() => 'Enter a whole number').andThen(V.between(1, 99, 'Order 1 to 99')),
  )

const coupon = text
  .map((code) => code.toUpperCase())
  .andThen(V.matches(/^(?:[A-Z]+\d\d)?$/, 'A code is letters, then two digits'))
  .map((code) => code || null)

export const wellFormed = V.validate<Draft>()
  .has('email', text.andThen(V.email('Enter a valid email address')))
  .has(['address', 'street'], text.andThen(V.nonEmpty('Enter a street')))
  .has(['address', 'city'], text.andThen(V.nonEmpty('Enter a city')))
  .has(['address', 'postcode'], text.andThen(V.matches(/^\d{5}$/, 'Enter five digits')))
  .has('earliest', day)
  .has('latest', day)
  // This sees two dates, and runs as soon as both are there, whatever else is wrong.
  .has2(
    'earliest',
    'latest',
    V.rule(([from, to]) => from <= to, 'Must not be before the earliest day'),
  )
  .has('lines', V.nonEmpty('Add at least one line'))
  .all('lines', line)
  .has('coupon', coupon)

/** The shop is asked only about a code that is well formed. */
export const order = withAsync(wellFormed).has(
  'coupon',
  // A rejection would reach React Hook Form, which has nowhere to show it.
  (code) => code === null || couponExists(code).catch(() => false),
  (code) =>
    code && isAnswered(code) ? 'There is no such coupon' : 'The coupon could not be checked. Try again.',
)

/** Dates are `Date`s, quantities are numbers, and a product is one of the catalogue's. */
export type Order = V.Output<typeof order>
