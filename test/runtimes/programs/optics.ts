import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { optic } from 'pvalidator-ts/optics'
import { same } from './same.js'

interface Order {
  shipping: O.Option<{ zip: string }>
}

export function smoke() {
  const zip = optic<Order>()(['shipping', V.some, 'zip'])
  const draft: Order = { shipping: O.some({ zip: '' }) }
  same(zip.set('75001')(draft), { shipping: { _tag: 'Some', value: { zip: '75001' } } })

  const result = V.validate<Order>().has(zip, V.nonEmpty()).check(draft)
  same(result._tag === 'Left' && V.pretty(result.left), 'shipping.zip: must not be empty')
}
