import type { Failure } from '../model/failure.js'
import { linesOf } from '../model/wording.js'

const SHOWN = 20

/** What `runOrThrow` throws. The message lists the first twenty failures; `failures` has them all. */
export class ValidationError<E = unknown> extends Error {
  override readonly name = 'ValidationError'

  constructor(readonly failures: readonly Failure<E>[]) {
    super(linesOf(failures, SHOWN).join('\n'))
  }
}
