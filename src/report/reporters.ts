// Reporters: plain functions of the failures.
import type { Failure } from '../model/failure.js'
import { formatPath, lineOf, messageOf, truncationNotice } from '../model/wording.js'

/** How a reporter words errors. */
export interface ReportOptions<E> {
  /** Words or translates one error. By default a string is itself, and an object gives its `message`. */
  readonly message?: ((error: E) => string) | undefined
}

/** The messages about one part of the input, and about the parts inside it by key or index. */
export interface ErrorTree {
  readonly errors: string[]
  readonly children: Record<string, ErrorTree>
}

/** Has no prototype, so that `constructor` and `__proto__` are keys like any other. */
const table = <T>(): Record<string, T> => Object.create(null) as Record<string, T>

/** Each failure's path and message, and then a message at the root if the run stopped early. */
const worded = <E>(failures: readonly Failure<E>[], options: ReportOptions<E> = {}): Failure<string>[] => [
  ...failures.map(({ path, error }) => ({ path, error: (options.message ?? messageOf)(error) })),
  ...truncationNotice(failures).map((error) => ({ path: [], error })),
]

/** Text for a person: one line for each failure, as `lines[2].qty: must be positive`. */
export const pretty = <E>(failures: readonly Failure<E>[], options?: ReportOptions<E>): string =>
  worded(failures, options).map(lineOf).join('\n')

/** The messages by path, for forms. Paths are written by `formatPath`, so the root is `''`. */
export function fieldErrors<E>(
  failures: readonly Failure<E>[],
  options?: ReportOptions<E>,
): Record<string, string[]> {
  const messages = table<string[]>()
  for (const { path, error } of worded(failures, options)) (messages[formatPath(path)] ??= []).push(error)
  return messages
}

/** The messages in a tree that has the shape of the input. */
export function errorTree<E>(failures: readonly Failure<E>[], options?: ReportOptions<E>): ErrorTree {
  const branch = (): ErrorTree => ({ errors: [], children: table() })
  const root = branch()
  for (const { path, error } of worded(failures, options))
    path.reduce((tree, key) => (tree.children[String(key)] ??= branch()), root).errors.push(error)
  return root
}
