import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { invalidInputs, validInputs } from 'pvalidator-ts/arbitrary'
import { same } from './same.js'

export function smoke() {
  const page = V.struct({ size: V.string.andThen(V.intFromString).andThen(V.between(7, 7)) })
  const [valid] = fc.sample(validInputs(page), { seed: 1, numRuns: 1 })
  same(page.runOrThrow(valid), { size: 7 })
  const [invalid] = fc.sample(invalidInputs(page), { seed: 1, numRuns: 1 })
  same(page.isValid(invalid?.input), false)
}
