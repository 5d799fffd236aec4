import * as V from 'pvalidator-ts'
import * as Va from 'pvalidator-ts/validated'
import { same } from './same.js'

export function smoke() {
  const age = V.gteq(18, 'too young')
  const sum = (a: number, b: number) => Va.mapN()([age.runNel(a), age.runNel(b)], (a, b) => a + b)
  same(sum(20, 30), { _tag: 'Right', right: 50 })
  same(sum(1, 2), { _tag: 'Left', left: ['too young', 'too young'] })
}
