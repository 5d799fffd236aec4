// One contender on one workload: checks that it does the work, and then takes turns.
import assert from 'node:assert/strict'
import type { Contender, Shape } from './shape.js'
import { jobOf, serve, sitOut } from './serve.js'
import { workloads } from './workloads.js'

const [contender = '', workloadName] = process.argv.slice(2)
const workload = workloads.find(({ name }) => name === workloadName)
assert(workload)
const { shape: root, mode } = workload

const { build } = (await import(new URL(`contenders/${contender}.js`, import.meta.url).href)) as {
  build: Contender
}
const validate = build(workload) ?? (await sitOut())

type Fields = Record<string | number, unknown>

/** As a server would get it. */
const parsed = (value: unknown) => JSON.parse(JSON.stringify(value)) as Fields

const valid = Array.from({ length: workload.inputs }, (_, seed) => parsed(workload.make(seed)))
const invalid = valid.map((input, seed) => {
  const copy = parsed(input)
  for (const [path, value] of workload.faults(seed))
    path.slice(0, -1).reduce((part, key) => part[key] as Fields, copy)[path.at(-1) ?? ''] = value
  return parsed(copy)
})

function expected(shape: Shape, value: unknown): unknown {
  if (shape.is === 'some') return (value as Fields).value
  if (shape.is === 'self') return expected(root, value)
  if (shape.is === 'array') return (value as unknown[]).map((element) => expected(shape.of, element))
  if (shape.is === 'nullable') return value && expected(shape.of, value)
  if (shape.is !== 'object') return value
  const fields = Object.entries(shape.fields).map(
    ([key, field]) => [key, expected(field, (value as Fields)[key])] as const,
  )
  return Object.fromEntries(mode === 'loose' ? [...Object.entries(value as Fields), ...fields] : fields)
}

// A library that cannot keep unknown keys does other work, and sits such a workload out.
const isSameWork = valid.every((input) => {
  const output = validate(input)
  assert.notEqual(typeof output, 'number', `${contender} rejects valid input`)
  if (contender === 'sury' && mode === 'loose')
    return JSON.stringify(output).length === JSON.stringify(expected(root, input)).length
  assert.deepEqual(parsed(output), expected(root, input))
  return true
})
if (!isSameWork) await sitOut()
const fewestErrors = Math.min(...invalid.map((input) => validate(input) as number))
assert(fewestErrors >= (contender === 'sury' ? 1 : 3), `${contender} misses errors`)

const [isValid, isInvalid] = [(result: unknown) => typeof result !== 'number', Number.isInteger]
serve({
  valid: jobOf(validate, valid, isValid),
  ...(fewestErrors >= 3 && { invalid: jobOf(validate, invalid, isInvalid) }),
})
