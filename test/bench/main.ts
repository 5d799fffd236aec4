// npm run bench [-- section [workload [contender]]]. The method is in docs/performance.md.
import { cpus } from 'node:os'
import { buildSync } from 'esbuild'
import { ROOT, run } from '../support/process.js'
import { bundleSizes } from './bundles.js'
import { figure, printTable } from './timing.js'
import { workloads } from './workloads.js'

const [section = '', workloadFilter = '', contenderFilter = ''] = process.argv.slice(2)
const ROUNDS = Number(process.env.ROUNDS ?? 7)
const OUT = `${ROOT}.generated/bench`

// Plain JavaScript, so that no loader is measured. `pvalidator-ts` stays an import of the built package.
buildSync({ entryPoints: [`${ROOT}test/bench/**/*.ts`], outdir: OUT, format: 'esm', tsconfigRaw: {} })

function node(...args: string[]) {
  const { status, stdout, stderr } = run(process.execPath, args)
  if (status !== 0) throw new Error(`${args.join(' ')}\n${stderr}`)
  return stdout
}

const OURS = 'pvalidator'
const BY_HAND = 'by-hand'

const fastestLibrary = (times: Map<string, number>) =>
  Math.min(...[...times].flatMap(([name, ns]) => (name === OURS || name === BY_HAND ? [] : ns)))

/** The nanoseconds of each contender on valid and on invalid input: its best over several processes, taken in turns. */
function race(workload: string, contenders: string[], flags: string[]) {
  const times = [new Map<string, number>(), new Map<string, number>()]
  // After two rounds the time goes to those that may decide a ratio: any within three times the fastest library.
  const isClose = (name: string) => times.some((all) => (all.get(name) ?? Infinity) < 3 * fastestLibrary(all))
  for (let round = 0; round < ROUNDS; round++)
    for (const name of contenders.filter((name) => round < 2 || name === OURS || isClose(name))) {
      const results = JSON.parse(node(...flags, `${OUT}/worker.js`, name, workload) || '[]') as (
        number | null
      )[]
      results.forEach((ns, at) => ns && times[at]?.set(name, Math.min(ns, times[at].get(name) ?? Infinity)))
    }
  return times
}

function compare(title: string, peers: string[], flags: string[]) {
  const contenders = [OURS, ...peers.filter((name) => new RegExp(contenderFilter).test(name))]
  const rows = workloads
    .filter(({ name }) => new RegExp(workloadFilter).test(name))
    .flatMap(({ name }) =>
      race(name, contenders, flags).map((times, at) => {
        const ours = times.get(OURS) ?? NaN
        const others = contenders
          .slice(1)
          .map((other) => (times.has(other) ? figure((times.get(other) ?? NaN) / ours) : '–'))
        return [
          name,
          at === 0 ? 'valid' : 'invalid',
          figure(ours),
          `**${figure(ours / fastestLibrary(times))}**`,
          ...others,
        ]
      }),
    )
  printTable(title, ['Workload', 'Input', 'Our ns', 'Ours / fastest library', ...contenders.slice(1)], rows)
}

const sections: Record<string, () => void> = {
  compiled: () =>
    compare(
      'Compiled',
      ['arktype', 'ajv', 'typebox', 'sury', 'zod-compiled', 'zod', 'valibot', 'io-ts', BY_HAND],
      [],
    ),
  'no-eval': () =>
    compare(
      'Code generation forbidden',
      ['arktype', 'typebox', 'zod', 'valibot', 'io-ts'],
      ['--disallow-code-generation-from-strings'],
    ),
  startup() {
    const rows = [OURS, 'zod', 'valibot'].map((name) => [
      name,
      figure(Number(node(`${OUT}/startup.js`, name)) / 1000),
    ])
    printTable('Building 20 fields and running once', ['Library', 'µs'], rows)
  },
  scaling() {
    // A young generation this large is not collected during a run, so the heap's growth is what the run allocated.
    const flags = ['--expose-gc', '--min-semi-space-size=1024', '--max-semi-space-size=1024']
    for (const compile of ['always', 'never'])
      process.stdout.write(node(...flags, `${OUT}/scaling.js`, compile))
  },
  bundle: () => printTable('Bundle, minified and gzipped', ['Library', 'kB'], bundleSizes(ROOT)),
}

console.log(`Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model ?? 'unknown processor'}`)
for (const [name, runSection] of Object.entries(sections)) if (name.includes(section)) runSection()
