// A contender's side of a race.
import { repeat } from './timing.js'

export interface Job {
  batch: () => void
  /** The calls that one batch makes. */
  calls: number
}
export interface Order {
  job: string
  ms: number
}
export interface Timing {
  ns: number
  spent: number
}

/** Calls `f` on each input, and throws at a result that `isRight` refuses. */
export function jobOf<Input>(
  f: (input: Input, at: number) => unknown,
  inputs: readonly Input[],
  isRight: (result: unknown) => boolean,
): Job {
  // The results are kept, so that no optimiser can leave them unmade.
  const results: unknown[] = inputs.slice()
  const batch = () => {
    for (let at = 0; at < inputs.length; at++)
      if (!isRight((results[at] = f(inputs[at] as Input, at))))
        throw new Error(`wrong verdict on input ${at}`)
  }
  return { batch, calls: inputs.length }
}

/** Warms up on all the jobs in turn, as a server would, for `warmUpMs` each. Then takes the turns that it is given. */
export function serve(jobs: Record<string, Job>, warmUpMs = 200) {
  const passes = 4
  for (let pass = 0; pass < passes; pass++)
    for (const { batch } of Object.values(jobs)) repeat(batch, warmUpMs / passes)
  process.on('message', ({ job, ms }: Order) => {
    const { batch, calls } = jobs[job] as Job
    const { spent, batches } = repeat(batch, ms)
    process.send?.({ ns: (spent * 1e6) / batches / calls, spent } satisfies Timing)
  })
  process.send?.(Object.keys(jobs))
}

/** For a contender that cannot do the work: offers no job, and waits to be stopped. */
export const sitOut = () => new Promise<never>(() => serve({}))
