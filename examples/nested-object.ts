// A nested domain object, reached through key paths and through a monocle-ts lens.
import { pipe } from 'fp-ts/lib/function.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'

interface Booking {
  guest: { email: string; address: { city: string; zip: string } }
  stay: { from: Date; to: Date }
}

const zip = pipe(L.id<Booking>(), L.prop('guest'), L.prop('address'), L.prop('zip'))

const booking = V.validate<Booking>()
  .has(['guest', 'email'], V.email())
  .has(zip, V.matches(/^\d{5}$/, 'must be five digits'))
  .has2(
    ['stay', 'from'],
    ['stay', 'to'],
    V.rule(([from, to]) => from < to, 'must be after the arrival'),
  )

const result = booking.check({
  guest: { email: 'guest@example.com', address: { city: 'Lyon', zip: '690' } },
  stay: { from: new Date('2027-05-03'), to: new Date('2027-05-01') },
})

console.log(result._tag === 'Left' ? V.pretty(result.left) : result.right)
