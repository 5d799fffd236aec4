// Keeps secrets out of errors. A function that has seen a secret can put it anywhere, in any spelling, so
// searching for the text is not enough: only words that were fixed before the secret was read get through.
import { dateFromString } from '../decoders/text/date.js'
import { durationFromString } from '../decoders/text/duration.js'
import * as Text from '../decoders/text/scalars.js'
import type { Key, Path } from '../model/failure.js'
import type { Issue } from '../model/issue.js'
import type { Node } from '../model/node.js'
import { formatPath, messageOf } from '../model/wording.js'
import type { Problem } from './problem.js'
import { MASK, Secret } from './secret.js'
import { vocabularyOf, type Vocabulary } from './vocabulary.js'

export const WITHHELD = 'the reason is withheld, as it may show a secret'

/** Shorter texts turn up in any sentence by chance. */
const SHORTEST = 4

const KINDS = /^(?:string|number|integer|bigint|boolean|array|object|null|undefined|Date|Map|Set)$/

/** Whether one of the text decoders says that it expects this. */
const isTextFormat = (expected: unknown): boolean =>
  [...Object.values(Text), dateFromString, durationFromString].some((decoder) =>
    decoder.validate('?').some((issue) => issue.code === 'parse' && issue.expected === expected),
  )

/** Words an error without trusting anything in it that could have been made from the value. */
function safeMessage(error: unknown, { errors }: Vocabulary): string | undefined {
  // Any error may pose as an issue, so each property is checked before use.
  const issue = error as Issue | null | undefined
  // To fail "must not be x" is to be x.
  if (issue?.code === 'neq') return 'is not allowed'
  if (errors.has(error)) return messageOf(error)
  if (issue?.code === 'required') return 'is required'
  if (issue?.code === 'unknownKey') return 'is not a known key'
  if (issue?.code === 'parse' && isTextFormat(issue.expected)) return `expected ${issue.expected}`
  if (issue?.code === 'type' && KINDS.test(issue.expected))
    return `expected ${issue.expected}${KINDS.test(issue.received) ? `, received ${issue.received}` : ''}`
  return undefined
}

/** The strings and numbers in some values, at any depth. */
function textsOf(values: readonly unknown[]): string[] {
  const seen = new Set(values)
  const texts: string[] = []
  for (const value of seen) {
    if (typeof value === 'string' || typeof value === 'number') texts.push(String(value).trim())
    else if (value instanceof Secret) seen.add(value.value)
    else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
      for (const part of value instanceof Map || value instanceof Set ? value.values() : Object.values(value))
        seen.add(part)
  }
  return texts.filter((text) => text.length >= SHORTEST)
}

/** Takes out of a problem whatever may show one of `secrets`. */
export function redactor(secrets: readonly unknown[]): (problem: Problem) => Problem {
  // `flatMap` can build a secret into a name or a validator. Only there does the text have to be sought.
  const texts = textsOf(secrets).flatMap((text) => [text, JSON.stringify(text).slice(1, -1)])
  const shows = (words: Key): boolean => texts.some((text) => String(words).includes(text))
  const vocabularies = new Map<Node, Vocabulary>()

  return (original) => {
    const problem = original.sources.some(({ suspect }) => suspect)
      ? {
          ...original,
          setting: original.setting.map((key) => (shows(key) ? MASK : key)),
          sources: original.sources.map((source) =>
            shows(source.name) ? { ...source, name: MASK } : source,
          ),
        }
      : original
    if (problem.code !== 'invalid' || !problem.sawSecret) return problem

    const { failure, sawSecret } = problem
    const vocabulary = vocabularies.get(sawSecret) ?? vocabularyOf(sawSecret)
    vocabularies.set(sawSecret, vocabulary)
    const message = safeMessage(failure.error, vocabulary)
    const error = message === undefined || shows(message) ? `is not valid; ${WITHHELD}` : message
    const isSafe = (key: Key): boolean => vocabulary.keys.has(key) || (typeof key === 'number' && !shows(key))
    const path = failure.path.map((key) => (isSafe(key) ? key : MASK))
    return { ...problem, failure: { ...failure, path, error } }
  }
}

const BUILT_IN = [TypeError, RangeError, SyntaxError, URIError, ReferenceError]

/** Calls the user's code. If it has a secret in hand, an exception is replaced by one that cannot show it. */
export function guarded<A>(
  {
    hidden,
    setting,
    suspect,
  }: { readonly hidden: boolean; readonly setting: Path; readonly suspect: boolean },
  method: string,
  call: () => A,
): A {
  if (!hidden) return call()
  let Kind: ErrorConstructor
  try {
    return call()
  } catch (thrown) {
    Kind = BUILT_IN.find((Class) => thrown instanceof Class) ?? Error
  }
  const place = setting.length > 0 && !suspect ? ` for ${formatPath(setting)}` : ''
  throw new Kind(`The code given to ${method}()${place} threw; ${WITHHELD}`)
}
