import fc from 'fast-check'

/** Runs assertions on generated values. */
export function forAll<Values extends [unknown, ...unknown[]]>(
  arbitraries: { [I in keyof Values]: fc.Arbitrary<Values[I]> },
  assertions: (...values: Values) => unknown,
  numRuns?: number,
) {
  const property = fc.property(fc.tuple<Values>(...arbitraries), (values) => {
    assertions(...values)
  })
  fc.assert(property, numRuns === undefined ? {} : { numRuns })
}
