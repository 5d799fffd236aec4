/** Nanoseconds for one call of `batch`: the best of several rounds, which is the one least disturbed. */
export function time(batch: () => void, roundMs = 15, rounds = 9) {
  let best = Infinity
  for (let round = 0; round < rounds; round++) {
    const start = performance.now()
    let calls = 0
    let elapsed
    do {
      batch()
      calls++
    } while ((elapsed = performance.now() - start) < roundMs)
    best = Math.min(best, (elapsed * 1e6) / calls)
  }
  return best
}

export const figure = (n: number) =>
  n >= 100 ? Math.round(n).toLocaleString('en') : n >= 10 ? n.toFixed(0) : n.toFixed(2)

export function printTable(title: string, head: string[], rows: string[][]) {
  console.log(`\n## ${title}\n`)
  for (const row of [head, head.map(() => '---'), ...rows]) console.log(`| ${row.join(' | ')} |`)
}
