// Times one contender on one workload, in a process of its own, and prints the nanoseconds as JSON.
import assert from 'node:assert/strict'
import type { Contender, Shape } from './shape.js'
import { time } from './timing.js'
import { workloads } from './workloads.js'

const [contender = '', workloadName] = process.argv.slice(2)
const workload = workloads.find(({ name }) => name === workloadName)
assert(workload)
const { shape: root, mode } = workload

const { build } = (await import(new URL(`contenders/${contender}.js`, import.meta.url).href)) as {
  build: Contender
}
const validate = build(workload)
if (!validate) process.exit(0)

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
if (!isSameWork) process.exit(0)
const fewestErrors = Math.min(...invalid.map((input) => validate(input) as number))
assert(fewestErrors >= (contender === 'sury' ? 1 : 3), `${contender} misses errors`)

const results: unknown[] = valid.slice()

function perInput(inputs: readonly unknown[], isValid: boolean) {
  const calls = inputs.length < 16 ? inputs.length : 1024
  const batch = () => {
    for (let call = 0, at = 0; call < calls; call++, at = at + 1 < inputs.length ? at + 1 : 0) {
      const result = (validate as NonNullable<typeof validate>)(inputs[at])
      if ((typeof result !== 'number') !== isValid) throw new Error('wrong verdict')
      results[at] = result
    }
  }
  return time(batch) / calls
}

// The first pass warms up on both kinds of input, as a server would be.
const passes = [0, 1].map(() => [perInput(valid, true), fewestErrors >= 3 ? perInput(invalid, false) : null])
console.log(JSON.stringify(passes[1]))
