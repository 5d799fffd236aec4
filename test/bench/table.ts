import { median } from './timing.js'

export const OURS = 'pvalidator'
/** An earlier commit of ours. */
export const BASE = 'base'
/** The contenders that show what is possible, and are no validation library. */
const YARDSTICKS = [OURS, BASE, 'by-hand']

/** The nanoseconds of those who took part in one turn. */
export type Turn = Map<string, number>

export const figure = (n: number) =>
  !Number.isFinite(n) ? '–' : n >= 100 ? Math.round(n).toLocaleString('en') : n.toFixed(n >= 10 ? 1 : 2)

export const printRow = (row: string[]) => console.log(`| ${row.join(' | ')} |`)

export function printTable(title: string, head: string[], rows: string[][] = []) {
  console.log(`\n## ${title}\n`)
  for (const row of [head, head.map(() => '---'), ...rows]) printRow(row)
}

const peersOf = (names: string[]) => names.filter((name) => name !== OURS && name !== BASE)

/** The titles of the columns that `comparison` fills. */
export const comparisonHead = (names: string[], unit = 'ns') => [
  `Our ${unit}`,
  ...(names.includes(BASE) ? ['Ours / base'] : []),
  'Ours / fastest library',
  ...peersOf(names),
]

/** Times are compared only within a turn, where the machine is in the same state for all. */
export function comparison(names: string[], turns: Turn[], unitNs = 1) {
  const over = (above: string, below: string) =>
    median(turns.map((turn) => (turn.get(above) ?? NaN) / (turn.get(below) ?? NaN)).filter(Number.isFinite))
  const libraries = names.filter((name) => !YARDSTICKS.includes(name))
  return [
    figure(median(turns.flatMap((turn) => turn.get(OURS) ?? [])) / unitNs),
    ...(names.includes(BASE) ? [figure(over(OURS, BASE))] : []),
    `**${figure(Math.max(...libraries.map((name) => over(OURS, name)).filter(Number.isFinite)))}**`,
    ...peersOf(names).map((name) => figure(over(name, OURS))),
  ]
}
