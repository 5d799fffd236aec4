/** An fp-ts `Applicative`, without its higher-kinded types. */
export interface Applicative {
  readonly of: (value: unknown) => unknown
  readonly map: (effect: unknown, f: (value: unknown) => unknown) => unknown
  readonly ap: (f: unknown, effect: unknown) => unknown
}

/** Adds some results to a list. It is a function, so that joining two copies nothing. */
type Results = (list: unknown[]) => unknown[]

/** Runs effects in order, and gives `f` of their results. Joining halves keeps the time linear and the stack shallow. */
export function sequence(
  F: Applicative,
  effects: readonly unknown[],
  f: (results: unknown[]) => unknown,
): unknown {
  const one =
    (result: unknown): Results =>
    (list) => (list.push(result), list)
  const both =
    (first: unknown) =>
    (second: unknown): Results =>
    (list) =>
      (second as Results)((first as Results)(list))
  function join(from: number, to: number): unknown {
    const middle = (from + to) >> 1
    return middle === from
      ? F.map(effects[from], one)
      : F.ap(F.map(join(from, middle), both), join(middle, to))
  }
  return effects.length > 0
    ? F.map(join(0, effects.length), (all) => f((all as Results)([])))
    : F.map(F.of([]), () => f([]))
}
