/** Work that can be told to give up. Its result says whether there is any use in starting more. */
export type Job = (signal: AbortSignal) => Promise<boolean>

/**
 * Starts jobs in order, with at most `concurrency` in flight. An abort or a
 * rejection rejects at once, without waiting for jobs that ignore their signal.
 */
export async function runJobs(
  jobs: readonly Job[],
  concurrency: number,
  signal?: AbortSignal,
): Promise<void> {
  signal?.throwIfAborted()
  // A signal for each job, because a shared one would gather the listeners of them all.
  const inFlight = new Set<AbortController>()
  let next = 0

  async function work(): Promise<void> {
    for (let job = jobs[next++]; job; job = jobs[next++]) {
      const controller = new AbortController()
      inFlight.add(controller)
      try {
        if (!(await job(controller.signal))) next = jobs.length
      } catch (reason) {
        next = jobs.length
        throw reason
      } finally {
        inFlight.delete(controller)
      }
    }
  }

  const listening = new AbortController()
  const aborted = new Promise<void>((resolve) => {
    const stop = (): void => {
      next = jobs.length
      resolve()
    }
    signal?.addEventListener('abort', stop, { signal: listening.signal })
  })
  try {
    await Promise.race([
      aborted,
      Promise.all(Array.from({ length: Math.min(concurrency, jobs.length) }, work)),
    ])
    signal?.throwIfAborted()
  } catch (reason) {
    for (const controller of inFlight) controller.abort(reason)
    throw reason
  } finally {
    listening.abort()
  }
}
