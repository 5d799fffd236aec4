// Standard Schema v1, as far as a synchronous validator needs it. Declared here to spare users a dependency.
import type { Key } from '../model/failure.js'

/** What a Standard Schema's `validate` gives. */
export type StandardResult<B> =
  | { readonly value: B; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: readonly Key[] }[] }

/** The `'~standard'` property of a validator. */
export interface StandardProps<A, B> {
  readonly version: 1
  readonly vendor: string
  readonly validate: (value: unknown) => StandardResult<B>
  readonly types?: { readonly input: A; readonly output: B } | undefined
}
