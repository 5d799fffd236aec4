// A nested domain object, reached through paths. One of them is also an optic that updates it.
import * as V from 'pvalidator-ts'
import { optic } from 'pvalidator-ts/optics'

interface Booking {
  guest: { email: string; address?: { city: string; zip: string } }
  stay: { from: Date; to: Date }
}

const zip = optic<Booking>()(['guest', 'address', V.defined, 'zip'])

const booking = V.validate<Booking>()
  .has(['guest', 'email'], V.email())
  .has(zip, V.matches(/^\d{5}$/, 'must be five digits'))
  .has2(
    ['stay', 'from'],
    ['stay', 'to'],
    V.rule(([from, to]) => from < to, 'must be after the arrival'),
  )

const saved: Booking = {
  guest: { email: 'guest@example.com', address: { city: 'Lyon', zip: '69001' } },
  stay: { from: new Date('2027-05-03'), to: new Date('2027-05-01') },
}

const result = booking.check(zip.set('690')(saved))

console.log(result._tag === 'Left' ? V.pretty(result.left) : result.right)
