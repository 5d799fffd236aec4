// A bulk import: the good rows are kept, and the others are reported with the warnings.
import * as V from 'pvalidator-ts'

const Catalogue = V.context<ReadonlySet<string>>('catalogue')

const row = V.struct({
  id: V.string.andThen(V.intFromString),
  sku: V.string,
  quantity: V.string.andThen(V.intFromString).andThen(V.gt(0)),
  unit: V.fallback(V.literal('piece', 'box'), 'piece'),
})
  .has2(
    Catalogue,
    'sku',
    V.rule(([catalogue, sku]) => catalogue.has(sku), 'is not in the catalogue'),
  )
  .has('quantity', V.warn(V.lteq(500, 'is unusually large')))

const sheet = V.array(row).andThen(V.unique('id'))

/** Text, as a spreadsheet gives it, with a fault now and then. */
const lines = Array.from({ length: 3000 }, (_, at) => ({
  id: String(at % 1400 === 1399 ? at - 1 : at),
  sku: at % 900 === 450 ? 'Z-9' : `A-${at % 7}`,
  quantity: at % 1100 === 700 ? 'a dozen' : String(at % 1250 === 600 ? 5000 : 1 + (at % 40)),
  unit: at % 2000 === 1500 ? 'crate' : 'box',
}))

const catalogue = new Set(Array.from({ length: 7 }, (_, at) => `A-${at}`))
const { failures, warnings, output = [] } = V.audit(V.given(sheet, Catalogue.of(catalogue)), lines)

// A rejected row still has its usable fields, so go by the paths of the failures.
const rejected = new Set(failures.map(({ path }) => path[0]))
const kept = output.filter((usable, at) => usable && !rejected.has(at))

console.log(`Kept ${kept.length} of ${lines.length} rows.`)
console.log(`\nRejected:\n${V.pretty(failures)}`)
console.log(`\nWarnings:\n${V.pretty(warnings)}`)
