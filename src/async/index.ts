import type { URIS } from 'fp-ts/HKT.js'
import type { Mode, Outcome } from '../engine/outcome.js'
import * as B from '../model/build.js'
import { firstError } from '../model/container.js'
import { left } from '../model/data.js'
import { INVALID } from '../model/issue.js'
import type { Node } from '../model/node.js'
import { onElements, onPart, readOnly, toFocus } from '../focus/reach.js'
import { implementationOf, type Implementation } from '../validator/implementation.js'
import { errorsIn, failuresIn, outputOf, toStandardResult } from '../validator/runners.js'
import type { PValidator } from '../validator/types.js'
import { locator, runStages, type AsyncCheck } from './stages.js'
import type { AsyncOptions, AsyncTest, AsyncValidator } from './types.js'

export type { AsyncOptions, AsyncTest, AsyncValidator } from './types.js'

function staged(base: Implementation, checks: readonly AsyncCheck[]): unknown {
  const { node, container } = base
  const mode: Mode = { first: container === firstError }

  const adding =
    (stepTo: (foci: readonly unknown[]) => Node) =>
    (foci: readonly unknown[], test: AsyncTest<unknown>, error: unknown = INVALID): unknown => {
      const readsInput = foci.some((focus) => typeof focus === 'function')
      return staged(base, [...checks, { locate: locator(stepTo(foci)), readsInput, test, error }])
    }
  const last = (foci: readonly unknown[]): ReturnType<typeof toFocus> => readOnly(toFocus(foci.at(-1)))
  const hasN = adding((foci) =>
    B.gather(foci.slice(0, -1).map(toFocus), onPart(last(foci), B.tuple(B.part, false))),
  )

  const run = (input: unknown, options: AsyncOptions = {}, lenient = false): Promise<Outcome> =>
    runStages(node, checks, { ...mode, lenient }, input, options)

  async function check(input: unknown, options?: AsyncOptions, lenient?: boolean): Promise<Outcome> {
    const outcome = await run(input, options, lenient)
    return outcome._tag === 'Left' ? left(failuresIn(container, outcome.left)) : outcome
  }

  return {
    has: (focus: unknown, ...rest: [AsyncTest<unknown>, unknown]) =>
      adding((foci) => onPart(last(foci), B.part))([focus], ...rest),
    all: (focus: unknown, ...rest: [AsyncTest<unknown>, unknown]) =>
      adding((foci) => onElements(last(foci), B.part))([focus], ...rest),
    has2: (first: unknown, second: unknown, ...rest: [AsyncTest<unknown>, unknown]) =>
      hasN([first, second], ...rest),
    hasN,
    check: (input: unknown, options?: AsyncOptions) => check(input, options),
    run: (input: unknown, options?: AsyncOptions) => async () => {
      const outcome = await run(input, options)
      return outcome._tag === 'Left' ? left(errorsIn(container, outcome.left)) : outcome
    },
    runOrThrow: async (input: unknown, options?: AsyncOptions) => outputOf(await check(input, options)),
    '~standard': {
      version: 1,
      vendor: 'pvalidator-ts',
      validate: async (input: unknown) => toStandardResult(await check(input, {}, true)),
    },
  }
}

/**
 * Starts a second stage for checks that need I/O. The validator itself stays synchronous.
 * @example withAsync(form).has('email', (email, { signal }) => isFree(email, signal), 'already registered')
 */
export const withAsync = <F extends URIS, E, A, Out>(
  validator: PValidator<F, E, A, Out>,
): AsyncValidator<F, E, A, Out> =>
  // The same boundary as the core's: the tree is untyped, and the interface says what it does.
  staged(implementationOf(validator), []) as AsyncValidator<F, E, A, Out>
