// Inputs that claim far more than they hold. `memory.test.ts` runs this under a cap on memory.
import * as V from 'pvalidator-ts'

V.configure({ compile: process.argv[2] as 'always' | 'never' })

const claimed = new Array<string>(2 ** 32 - 1)
const count = (v: V.Decoder<unknown>) => v.validate(claimed).length
const many = V.record(V.array(V.string)).check({ ['k'.repeat(30_000)]: Array<number>(10_000).fill(0) })
const failures = many._tag === 'Left' ? many.left : []

console.log(
  JSON.stringify({
    strings: count(V.array(V.string)),
    optional: V.array(V.string.omittable())
      .validate(claimed)
      .map(({ message }) => message),
    defaults: count(V.array(V.string.withDefault(''))),
    pretty: V.pretty(failures).length < 1_000_000,
    fields: Object.keys(V.fieldErrors(failures)).length,
    tree: Object.keys(V.errorTree(failures).children).length,
  }),
)
