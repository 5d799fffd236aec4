import type { Failure } from '../model/failure.js'
import { lineOf, truncationNotice } from '../model/wording.js'

const SHOWN = 20

/** What `runOrThrow` throws. The message lists the first twenty failures; `failures` has them all. */
export class ValidationError<E = unknown> extends Error {
  override readonly name = 'ValidationError'

  constructor(readonly failures: readonly Failure<E>[]) {
    const lines = failures.slice(0, SHOWN).map(lineOf)
    if (failures.length > SHOWN) lines.push(`and ${failures.length - SHOWN} more`)
    super([...lines, ...truncationNotice(failures)].join('\n'))
  }
}
