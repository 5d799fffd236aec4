// Path templates such as `/orders/:id/lines`, `/reports/:id.json` and `/files/*path`.
import { BROKEN_ESCAPE } from './wire/fields.js'
import { unescaped, Unsendable } from './wire/text.js'

/** Fixed text, after a variable if there is one. */
export interface Segment {
  readonly variable?: string
  readonly literal: string
  /** The variable takes the rest of the path. */
  readonly isRest?: boolean
}

function parseSegment(text: string, isLast: boolean): Segment | undefined {
  if (isLast && /^\*\w+$/.test(text)) return { variable: text.slice(1), literal: '', isRest: true }
  if (/[?#*{}\\]|^\.\.?$/.test(text)) return undefined
  if (!text.startsWith(':')) return { literal: unescaped(text) ?? text }
  const [, variable, literal = ''] = /^:(\w+)(.*)$/.exec(text) ?? []
  // Routers read these as a pattern or as a second variable, so they were not meant as text.
  if (variable === undefined || /[()+]|.:/.test(literal)) return undefined
  return { variable, literal: unescaped(literal) ?? literal }
}

/** The segments of a template, or what is wrong with it. */
export function parsePath(path: string): Segment[] | string {
  if (!path.startsWith('/')) return 'the path must start with a slash'
  if (path.includes('//')) return 'the path must not have an empty segment'
  const texts = path.split('/').slice(1)
  const segments = texts.flatMap((text, at) => parseSegment(text, at === texts.length - 1) ?? [])
  return segments.length === texts.length
    ? segments
    : 'a segment of the path must be plain text or a whole variable, such as :id; ' +
        'or one variable and then text, such as :id.json; or, if it is the last, a name for the rest, such as *path'
}

const withoutLastSlash = (template: readonly Segment[]): readonly Segment[] =>
  template.filter(({ variable, literal }) => variable ?? literal)

/** The segments that stand before an endpoint's own, if they are known. Throws for what is no such template. */
export function parseBasePath(path: string | undefined): readonly Segment[] | undefined {
  if (path === undefined) return undefined
  const segments = parsePath(path || '/')
  if (typeof segments === 'string' || segments.some(({ isRest }) => isRest))
    throw new TypeError('basePath must be a path such as /api or /api/:version')
  return withoutLastSlash(segments)
}

/** The text of each variable, `null` where an escape is broken. */
type Variables = Map<string, string | null>

function matchAt(
  template: readonly Segment[],
  given: readonly string[],
  start: number,
): Variables | undefined {
  const variables: Variables = new Map()
  for (const [at, { variable, literal, isRest }] of template.entries()) {
    const written = isRest ? given.slice(start + at).join('/') : given[start + at]
    if (written === undefined) return undefined
    const plain = unescaped(written)
    const text = plain ?? written
    if (variable === undefined ? text !== literal : text === literal || !text.endsWith(literal))
      return undefined
    if (variable !== undefined)
      variables.set(variable, plain && plain.slice(0, plain.length - literal.length))
  }
  return variables
}

/**
 * The variables, or `undefined` if the path does not fit. Without `base`, a framework may have mounted the
 * endpoint under any prefix. So it matches from the end, and the rest of a path starts as early as it can.
 */
export function matchPath(
  template: readonly Segment[],
  pathname: string,
  base?: readonly Segment[],
): Variables | undefined {
  const wanted = withoutLastSlash(template)
  const takesRest = template.some(({ isRest }) => isRest)
  const given = pathname.split('/').slice(1)
  // In `/prefix/` against `/:id` the variable is empty. Only fixed text can show that a last slash is spare.
  const isAnchored = base !== undefined || template.some(({ variable, literal }) => !variable || literal)
  if (isAnchored && !takesRest && given.at(-1) === '') given.pop()

  const last = given.length - wanted.length
  const starts = takesRest ? [...given.keys()] : [last]
  if (base && !(starts.includes(base.length) && matchAt(base, given, 0))) return undefined
  for (const start of base ? [base.length] : starts) {
    const variables = matchAt(wanted, given, start)
    if (variables) return variables
  }
  return undefined
}

/** Whether it would lead out of a folder that it is joined to. Windows takes a backslash for a slash. */
const leadsOut = (text: string): boolean => /^[/\\]|(?:^|[/\\])\.\.?(?:[/\\]|$)/.test(text)

const LEADS_OUT = 'must not start with a slash or have a segment of one or two dots'

const isDots = (text: string): boolean => /^\.{0,2}$/.test(text)

/** Why the text of a variable is refused. URL parsers take dots out only where they are a whole segment. */
export function variableFaultOf({ isRest }: Segment, text: string | null): string | undefined {
  if (text === null) return BROKEN_ESCAPE
  if (isRest) return leadsOut(text) ? LEADS_OUT : undefined
  return isDots(text) ? 'must not be only one or two dots' : undefined
}

/** Refuses what URL parsers would take out of a path, escaped or not, and what `decode` would refuse. */
export function checkVariable({ isRest }: Segment, text: string): void {
  if (isDots(text)) throw new Unsendable('cannot travel in a path, being empty or only one or two dots')
  if (isRest && leadsOut(text)) throw new Unsendable(`cannot travel in a path: it ${LEADS_OUT}`)
}

export const segmentOf = (template: readonly Segment[], name: string): Segment =>
  template.find(({ variable }) => variable === name) ?? { literal: '' }

/** Writes the path, with `fill` giving what stands for each variable. */
export const writePath = (
  template: readonly Segment[],
  fill: (variable: string, isRest?: boolean) => string,
): string =>
  template
    .map(({ variable, literal, isRest }) => {
      const fixed = literal.replace(/[^\w!$&'()+,.:;=@~-]+/g, encodeURIComponent)
      return `/${variable === undefined ? '' : fill(variable, isRest)}${fixed}`
    })
    .join('')
