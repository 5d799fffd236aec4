export { mapN, traverse } from './accumulate.js'
export { append, findSuccess, sum } from './combine.js'
export { loopFailure, loopSuccess } from './loops.js'
export { excepting, invalid, invalidNel, toNel, valid, type ValidatedNel } from './results.js'
