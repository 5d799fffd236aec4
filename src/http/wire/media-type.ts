// Media types and their parameters, as in RFC 9110, section 8.3.1.

export const OCTET_STREAM = 'application/octet-stream'

/** The type and the subtype, without parameters. */
export const essenceOf = (mediaType: string | null): string =>
  (mediaType ?? '').replace(/;.*/s, '').trim().toLowerCase()

/** A value in quotes may hold a semicolon. */
const PARAMETER = /;\s*([\w!#$%&'*+.^`|~-]+)=("(?:[ !#-[\]-~]|\\[ -~])*"|[!-:<-~]+)/g

/** The names in lower case, and the values as they were written. */
const parametersOf = (mediaType: string): [name: string, value: string][] =>
  Array.from(mediaType.matchAll(PARAMETER), ([, name = '', value = '']) => [name.toLowerCase(), value])

export const charsetOf = (mediaType: string): string | undefined =>
  parametersOf(mediaType)
    .find(([name]) => name === 'charset')?.[1]
    .replace(/["\\]/g, '') || undefined

/** The media type as it is written in a header. With `charset`, that takes the place of any other. */
export const tidied = (mediaType: string, charset?: string): string =>
  parametersOf(mediaType).reduce(
    (text, [name, value]) => `${text}; ${name}=${name === 'charset' ? (charset ?? value) : value}`,
    essenceOf(mediaType),
  )

/** Whether it stands for many types, as `image/*` does. */
export const isRange = (mediaType: string): boolean => essenceOf(mediaType).endsWith('/*')

/** Whether a type is the one that is wanted, or lies in its range. Parameters do not count. */
export function fits(mediaType: string, wanted: string): boolean {
  const [given, range] = [essenceOf(mediaType), essenceOf(wanted)]
  if (!isRange(range)) return given === range
  return /^[^/*]+\/[^/*]+$/.test(given) && (range === '*/*' || given.startsWith(range.slice(0, -1)))
}
