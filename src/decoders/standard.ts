import * as B from '../model/build.js'
import type { Key } from '../model/failure.js'
import type { Issue } from '../model/issue.js'
import { fromNode } from '../validator/implementation.js'
import type { Decoder } from '../validator/types.js'

interface ForeignIssue {
  readonly message: string
  readonly path?: readonly (Key | { readonly key: Key })[] | undefined
}

type ForeignResult<Out> =
  { readonly value: Out; readonly issues?: undefined } | { readonly issues: readonly ForeignIssue[] }

interface ForeignSchema<Out> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => ForeignResult<Out> | Promise<ForeignResult<Out>>
  }
}

/** Embeds a synchronous Standard Schema, such as one of zod, Valibot or ArkType, with its paths and messages. */
export function fromStandardSchema<Out>(schema: ForeignSchema<Out>): Decoder<Out> {
  const standard = schema['~standard']
  const { vendor } = standard
  return fromNode(
    B.custom((value, report) => {
      const result = standard.validate(value)
      if (result instanceof Promise) {
        result.catch(() => undefined)
        throw new TypeError(`This ${vendor} schema is asynchronous; put such checks in pvalidator-ts/async`)
      }
      if (!result.issues) return result.value
      const issues: readonly ForeignIssue[] =
        result.issues.length > 0 ? result.issues : [{ message: 'is not valid' }]
      for (const { message, path = [] } of issues) {
        const issue: Issue = { code: 'foreign', message, vendor }
        report(
          issue,
          Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment)),
        )
      }
    }, true),
  )
}
