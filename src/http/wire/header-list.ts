// A header that holds a list, as in RFC 9110, section 5.6.

/** A quote that follows a word, as in `5"`, opens nothing. Nor does an escaped one, which keeps the search linear. */
const QUOTED = /(?<![\w\\])"(?:[^"\\]|\\.)*"/

/** Where else a header's own grammar lets a comma stand. */
const ENCLOSED = new Map([
  ['link', /<[^<>]*>/],
  ['via', /\([^()]*\)/],
])

/** The items as they were written. Quotes stay, since they are part of an entity tag. */
export function itemsOf(name: string, text: string): string[] {
  const pieces = [QUOTED, ENCLOSED.get(name.toLowerCase()), /[^,]/].flatMap((piece) => piece?.source ?? [])
  const items = text.match(new RegExp(`(?:${pieces.join('|')})+`, 'g')) ?? []
  return items.map((item) => item.trim()).filter(Boolean)
}
