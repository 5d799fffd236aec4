// Edits a table again and again. `memory.test.ts` runs this with the collector exposed.
import * as V from 'pvalidator-ts'
import { incremental } from 'pvalidator-ts/forms'

const form = incremental(V.struct({ rows: V.array(V.struct({ name: V.string.map((name) => name.trim()) })) }))

function heap() {
  globalThis.gc?.()
  return process.memoryUsage().heapUsed
}

function edit(times: number) {
  let rows = Array.from({ length: 100 }, (_, at) => ({ name: ` ${at}` }))
  const sizes = [0, times].map((count) => {
    for (let at = 0; at < count + 2000; at++)
      form.check({ rows: (rows = rows.with(at % 100, { name: ` ${at}` })) })
    return heap()
  })
  return {
    growth: (sizes[1] ?? 0) - (sizes[0] ?? 0),
    references: [new WeakRef(rows), new WeakRef(rows[0] ?? {})],
  }
}

const { growth, references } = edit(100_000)
await new Promise((resolve) => setTimeout(resolve))
heap()
console.log(
  JSON.stringify({
    hasGrown: growth > 2_000_000,
    alive: references.map((each) => each.deref() !== undefined),
    isUsable: form.isValid({ rows: [] }),
  }),
)
