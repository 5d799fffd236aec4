import { concatAll } from 'fp-ts/lib/Semigroup.js'
import * as V from 'pvalidator-ts'
import { getSemigroup } from 'pvalidator-ts/instances'
import { same } from './same.js'

export function smoke() {
  const semigroup = getSemigroup<'ReadonlyArray', string, number>(V.allErrors)
  const both = concatAll(semigroup)(V.gt(0, 'too small'))([V.even('odd')])
  same(both.validate(-1), ['too small', 'odd'])
}
