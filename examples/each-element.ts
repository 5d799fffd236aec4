// Checks on each element: alone, against another field, and against the other elements.
import * as V from 'pvalidator-ts'

interface Parcel {
  code: string
  kg: number
}
interface Shipment {
  limitKg: number
  parcels: Parcel[]
}

const shipment = V.validate<Shipment>()
  .has(['parcels', V.each, 'code'], V.nonEmpty())
  .has(['parcels', V.each, 'kg'], V.positive())
  .has2(
    'limitKg',
    ['parcels', V.each, 'kg'],
    V.rule(([limit, kg]) => kg <= limit, 'is over the weight limit'),
  )
  .has(V.collected(['parcels', V.each, 'code']), V.unique())

const result = shipment.check({
  limitKg: 20,
  parcels: [
    { code: 'P1', kg: 0 },
    { code: 'P2', kg: 31 },
    { code: 'P1', kg: 4 },
  ],
})

console.log(result._tag === 'Left' ? V.pretty(result.left) : result.right)
