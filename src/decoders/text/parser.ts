import * as B from '../../model/build.js'
import { typeIssue, type Issue } from '../../model/issue.js'
import type { Leaf, ParserName } from '../../model/leaf.js'
import type { Custom } from '../../model/node.js'
import { fromNode } from '../../validator/implementation.js'
import type { PValidator } from '../../validator/types.js'

/** A validator that reads a value from a string. */
export type Parser<Out> = PValidator<'ReadonlyArray', Issue, string, Out>

/** Rejects the text, with the cause if there is more to say than what was expected. */
type Reject = (cause?: string) => null

/** `parse` is given the text without the white space around it. Unless `leaf` has an inverse, an output is sent as its text. */
export function parser(
  leaf: Pick<Leaf, 'gives' | 'inverse'> & { readonly name: ParserName },
  expected: string,
  parse: (text: string, reject: Reject) => unknown,
): never {
  const run: Custom['run'] = (value, report) => {
    const reject: Reject = (cause) => {
      const message = `expected ${expected}${cause ? `, but ${cause}` : ''}`
      report({ code: 'parse', message, expected } satisfies Issue)
      return null
    }
    if (typeof value === 'string') return parse(value.trim(), reject)
    report(typeIssue('string'))
  }
  const inverse: Leaf['inverse'] = (output, write) => write.text(output)
  return fromNode(B.custom(run, true, { pure: true, keywords: { type: 'string' }, inverse, ...leaf }))
}
