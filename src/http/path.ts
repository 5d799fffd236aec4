// Path templates such as `/orders/:id/lines`.
import { unescaped, Unsendable } from './wire/text.js'

export type Segment = { readonly variable: string } | { readonly literal: string }

/** The segments of a template, or what is wrong with it. */
export function parsePath(path: string): Segment[] | string {
  if (!path.startsWith('/')) return 'the path must start with a slash'
  if (path.includes('//')) return 'the path must not have an empty segment'
  const segments = path.split('/').slice(1)
  if (segments.some((text) => (text.startsWith(':') ? !/^:\w+$/.test(text) : /[?#*{}\\]|^\.\.?$/.test(text))))
    return 'a segment of the path must be plain text or a whole variable, such as :id'
  return segments.map((text) =>
    text.startsWith(':') ? { variable: text.slice(1) } : { literal: unescaped(text) ?? text },
  )
}

const withoutLastSlash = <T>(segments: readonly T[], isEmpty: (segment: T) => boolean): readonly T[] =>
  segments.slice(-1).some(isEmpty) ? segments.slice(0, -1) : segments

/**
 * The text of each variable, `null` where an escape is broken; or `undefined` if the path does not fit.
 * It matches from the end, since a framework may have mounted the endpoint under any prefix.
 */
export function matchPath(
  template: readonly Segment[],
  pathname: string,
): Map<string, string | null> | undefined {
  const wanted = withoutLastSlash(template, (segment) => 'literal' in segment && segment.literal === '')
  const all = pathname.split('/').slice(1)
  // In `/prefix/` against `/:id` the variable is empty. Only a literal can show that a last slash is spare.
  const given = template.some((segment) => 'literal' in segment)
    ? withoutLastSlash(all, (text) => !text)
    : all
  const variables = new Map<string, string | null>()
  for (const [at, segment] of wanted.entries()) {
    const text = given[given.length - wanted.length + at]
    if (text === undefined) return undefined
    if ('literal' in segment ? (unescaped(text) ?? text) !== segment.literal : text === '') return undefined
    if ('variable' in segment) variables.set(segment.variable, unescaped(text))
  }
  return variables
}

/** Refuses what URL parsers would take out of a path, escaped or not. */
export function checkSegment(text: string): void {
  if (/^\.{0,2}$/.test(text))
    throw new Unsendable('cannot travel in a path, being empty or only one or two dots')
}

/** Writes the path, with `fill` giving what stands for each variable. */
export const writePath = (template: readonly Segment[], fill: (variable: string) => string): string =>
  template
    .map((segment) =>
      'variable' in segment
        ? `/${fill(segment.variable)}`
        : `/${segment.literal.replace(/[^\w!$&'()+,.:;=@~-]+/g, encodeURIComponent)}`,
    )
    .join('')
