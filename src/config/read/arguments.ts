import { parseArgs } from 'node:util'
import type { Reading } from './reading.js'

interface Option {
  readonly index: number
  readonly rawName: string
  readonly value?: string | undefined
  readonly inlineValue?: boolean | undefined
}

/** The options before any `--`. Parsing is not strict, since each setting knows of its own argument only. */
const optionsIn = (argv: readonly string[], options: Record<string, { type: 'string' }>): Option[] =>
  parseArgs({ args: [...argv], options, strict: false, tokens: true }).tokens.filter(
    (token) => token.kind === 'option',
  )

export function findArgument(argv: readonly string[], name: string): Reading<string> {
  const given = optionsIn(argv, { [name]: { type: 'string' } }).filter(
    ({ rawName }) => rawName === `--${name}`,
  )
  let reading: Reading<string> = 'missing'
  for (const { value, inlineValue } of given) {
    // In `--name --verbose`, the parser takes the next option for the value.
    if (value === undefined || (!inlineValue && value.startsWith('--'))) return { reason: 'it has no value' }
    reading = { value }
  }
  return reading
}

export function findFlag(argv: readonly string[], name: string): Reading<string> {
  const last = optionsIn(argv, {}).findLast(({ rawName }) => [`--${name}`, `--no-${name}`].includes(rawName))
  if (!last) return 'missing'
  // `--verbose false` would be the flag and then an argument of its own, which is never what was meant.
  if (last.value === undefined && /^(?:true|false)$/i.test(argv[last.index + 1] ?? ''))
    return { reason: 'its value must follow an equals sign' }
  if (last.rawName === `--${name}`) return { value: last.value ?? 'true' }
  return last.value === undefined ? { value: 'false' } : { reason: 'its --no- form takes no value' }
}
