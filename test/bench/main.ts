// [BASE=commit] npm run bench [-- section [workload [contender]]]. The method is in docs/performance.md.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { build } from './build.js'
import { bundleSizes } from './bundles.js'
import { CORE, race, type Entrants } from './race.js'
import { BASE, comparison, comparisonHead, OURS, printRow, printTable } from './table.js'
import { workloads } from './workloads.js'

const [isSection, isWorkload, isContender] = [2, 3, 4].map(
  (at) => (name: string) => new RegExp(process.argv[at] ?? '').test(name),
) as [Filter, Filter, Filter]
type Filter = (name: string) => boolean

const ours = build()
const base = process.env.BASE ? build(process.env.BASE) : undefined

/** We, the earlier commit if there is one, and the chosen peers. `argsOf` starts one from a built folder. */
const entrantsOf = (peers: string[], argsOf: (folder: string, name: string) => string[]): Entrants => [
  [OURS, argsOf(ours, OURS)],
  ...(base ? ([[BASE, argsOf(base, OURS)]] satisfies Entrants) : []),
  ...peers.filter(isContender).map((name): Entrants[number] => [name, argsOf(ours, name)]),
]

const namesOf = (peers: string[]) => entrantsOf(peers, () => []).map(([name]) => name)

async function compare(title: string, peers: string[], flags: string[]) {
  const names = namesOf(peers)
  printTable(title, ['Workload', 'Input', ...comparisonHead(names)])
  for (const workload of workloads.map(({ name }) => name).filter(isWorkload)) {
    const entrants = entrantsOf(peers, (folder, name) => [...flags, `${folder}/worker.js`, name, workload])
    for (const [input, turns] of await race(entrants))
      printRow([workload, input, ...comparison(names, turns)])
  }
}

const sections: Record<string, () => unknown> = {
  compiled: () =>
    compare(
      'Compiled',
      ['arktype', 'ajv', 'typebox', 'sury', 'zod-compiled', 'zod', 'valibot', 'io-ts', 'by-hand'],
      [],
    ),
  'no-eval': () =>
    compare(
      'Code generation forbidden',
      ['arktype', 'typebox', 'zod', 'valibot', 'io-ts'],
      ['--disallow-code-generation-from-strings'],
    ),
  async startup() {
    const peers = ['zod', 'valibot']
    const names = namesOf(peers)
    printTable('Starting', ['Work', ...comparisonHead(names, 'µs')])
    for (const [work, turns] of await race(
      entrantsOf(peers, (folder, name) => [`${folder}/startup.js`, name]),
    ))
      printRow([work, ...comparison(names, turns, 1000)])
  },
  scaling() {
    // A young generation this large is not collected during a run, so the heap's growth is what the run allocated.
    const flags = ['--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024']
    for (const compile of ['always', 'never'])
      execFileSync(process.execPath, [...flags, `${ours}/scaling.js`, compile, process.argv[3] ?? ''], {
        stdio: 'inherit',
      })
  },
  bundle: () => printTable('Bundle, minified and gzipped', ['Library', 'kB'], bundleSizes(ours)),
}

console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? 'unknown processor'}`)
if (!CORE)
  console.log('There is no taskset to keep the contenders on one core, so the ratios will vary more.')
for (const [name, runSection] of Object.entries(sections)) if (isSection(name)) await runSection()
