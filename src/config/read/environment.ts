// The real environment, with the `.env` files beneath it.
import type { Problem } from '../problem.js'
import type { FilePath } from '../types.js'
import { parseDotenv, type Dotenv } from './dotenv.js'
import { nameOf, type FileReader } from './file.js'
import type { Reading } from './reading.js'

export interface Environment {
  readonly variable: (name: string) => Reading<string>
  /** The faults of the files. Each is reported once, however many variables it affects. */
  readonly problems: readonly Problem[]
}

function contentsOf(reading: Reading<string>): Dotenv {
  if (typeof reading === 'string') return parseDotenv('')
  if ('value' in reading) return parseDotenv(reading.value)
  return { values: new Map(), faults: [reading.reason], complete: false }
}

export async function readEnvironment(
  env: Readonly<Record<string, string | undefined>>,
  paths: readonly FilePath[],
  readFile: FileReader,
): Promise<Environment> {
  const given: unknown = paths
  if (!Array.isArray(given)) throw new TypeError("dotenv must be a list of paths, such as ['.env']")
  const files = await Promise.all(
    paths.map(async (path) => ({ name: nameOf(path), ...contentsOf(await readFile(path)) })),
  )

  function variable(name: string): Reading<string> {
    const real = Object.hasOwn(env, name) ? (env[name] ?? '') : ''
    if (real !== '') return { value: real }
    for (const { name: within, values, complete } of files.toReversed()) {
      const value = values.get(name)
      if (value) return { value, within }
      // To call it missing would mislead: it may well be in the part that could not be read.
      if (!complete || (value === undefined && values.has(name))) return 'reported'
    }
    return 'missing'
  }

  const problems = files.flatMap(({ name, faults }) =>
    faults.map((reason): Problem => ({
      code: 'unreadable',
      setting: [],
      sources: [{ kind: 'file', name }],
      reason,
    })),
  )
  return { variable, problems }
}
