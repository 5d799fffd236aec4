import * as V from 'pvalidator-ts'
import { refined } from 'pvalidator-ts/refined'
import { same } from './same.js'

export function smoke() {
  const Positive = refined(V.gt(0))
  same([Positive.of(3), Positive.isValid(1), Positive.isValid(0)], [3, true, false])
}
