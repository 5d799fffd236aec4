import * as B from '../../model/build.js'
import { typeIssue, type Issue } from '../../model/issue.js'
import type { Keywords } from '../../model/node.js'
import { fromNode } from '../../validator/implementation.js'
import type { PValidator } from '../../validator/types.js'

/** A validator that reads a value from a string. */
export type Parser<Out> = PValidator<'ReadonlyArray', Issue, string, Out>

/** Rejects the text, with the cause if there is more to say than what was expected. */
type Reject = (cause?: string) => null

/** `parse` is given the text without the white space around it. */
export const parser = (
  expected: string,
  parse: (text: string, reject: Reject) => unknown,
  output?: Keywords,
): never =>
  fromNode(
    B.custom(
      (value, report) => {
        const reject: Reject = (cause) => {
          report({
            code: 'parse',
            message: `expected ${expected}${cause ? `, but ${cause}` : ''}`,
            expected,
          } satisfies Issue)
          return null
        }
        if (typeof value === 'string') return parse(value.trim(), reject)
        report(typeIssue('string'))
      },
      true,
      { input: { type: 'string' }, ...(output && { output }) },
    ),
  )
