import * as V from 'pvalidator-ts'
import { incremental } from 'pvalidator-ts/forms'
import { same } from './same.js'

export function smoke() {
  let calls = 0
  const form = incremental(V.array(V.struct({ n: V.number.andThen(V.rule(() => ++calls > 0)) })))
  const rows = Array.from({ length: 100 }, (_, n) => ({ n }))
  same([form.runOrThrow(rows).length, form.runOrThrow([{ n: -1 }, ...rows]).length, calls], [100, 101, 101])
}
