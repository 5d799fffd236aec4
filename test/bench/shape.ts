// What a workload asks for, in no library's terms. Each contender builds its own schema from it.

export type Shape =
  | { is: 'string'; min?: number; pattern?: RegExp }
  | { is: 'number' | 'integer'; min?: number; max?: number }
  | { is: 'boolean' | 'self' }
  | { is: 'literal'; values: [string, ...string[]] }
  // `some` is an `Option` that must be there, and is unwrapped.
  | { is: 'array' | 'nullable' | 'some'; of: Shape }
  | ObjectShape
  | { is: 'tagged'; of: ObjectShape[] }

export interface ObjectShape {
  is: 'object'
  fields: Record<string, Shape>
  /** Has the cross-field rule `fits`. */
  fits?: true
}

/** What becomes of unknown keys. */
export type Mode = 'loose' | 'strip' | 'strict'

export const fits = (order: unknown) => {
  const { lines, maxLines } = order as { lines: unknown[]; maxLines: number }
  return lines.length <= maxLines
}

export const mapValues = <A, B>(record: Record<string, A>, f: (value: A) => B) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, f(value)]))

export const isRecursive = (shape: Shape) => JSON.stringify(shape).includes('"self"')

/** Gives the output, or, having read the path of each error, their number. */
export type Validate = (input: unknown) => unknown

export interface Task {
  name: string
  shape: ObjectShape | Extract<Shape, { is: 'tagged' }>
  mode: Mode
}

/** `undefined` where the library has no way to do the task. */
export type Contender = (task: Task) => Validate | undefined

export function countPaths<Error>(
  errors: readonly Error[],
  pathOf: (error: Error) => { length: number } | undefined,
) {
  let count = 0
  for (const error of errors) if ((pathOf(error)?.length ?? 0) >= 0) count++
  return count
}
