// Containers of a user's own, registered as fp-ts's are.
import type * as V from 'pvalidator-ts'

declare module 'fp-ts/HKT.js' {
  interface URItoKind<A> {
    readonly Last: { readonly last?: A }
    readonly ErrorSet: ReadonlySet<A>
  }
}

export const lastError: V.Container<'Last'> = {
  URI: 'Last',
  of: (last) => ({ last }),
  zero: () => ({}),
  alt: (first, second) => ({ ...first, ...second() }),
  reduce: (errors, start, step) => ('last' in errors ? step(start, errors.last) : start),
}

export const errorSet: V.Container<'ErrorSet'> = {
  URI: 'ErrorSet',
  of: (error) => new Set([error]),
  zero: () => new Set(),
  alt: (first, second) => new Set([...first, ...second()]),
  reduce: (errors, start, step) => [...errors].reduce((result, error) => step(result, error), start),
}
