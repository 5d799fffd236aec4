import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { beforeEach } from 'vitest'

// `SEED=7 RUNS=100000 npm test` explores further. Shrinking a generated validator can take minutes; `NO_SHRINK=1` skips it.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20_261),
  numRuns: Number(process.env.RUNS ?? 300),
  endOnFailure: 'NO_SHRINK' in process.env,
})

const reset = () =>
  V.configure({ compile: process.env.COMPILE as V.Settings['compile'], maxErrors: 10_000, maxDepth: 500 })
reset()
beforeEach(reset)
