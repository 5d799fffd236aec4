import pMap from 'p-map'
import * as V from 'pvalidator-ts'

/** GitHub did not give a usable answer. The message is safe to show. */
export class UpstreamError extends Error {}

/** Fetches one page of one list. */
export type List<T> = (page: number) => Promise<{ items: readonly T[]; headers: Headers }>

const pageNumber = V.intFromString.andThen(V.between(1, 10_000)).present()

/** The furthest page that the Link header names. There is no such header if all fits on one page. */
function furthestPage(headers: Headers): number {
  const link = headers.get('link') ?? ''
  const url = (/<([^>]*)>; *rel="last"/.exec(link) ?? /<([^>]*)>; *rel="next"/.exec(link))?.[1]
  if (url === undefined) return 0
  const page = pageNumber.check(/[?&]page=([^&]*)/.exec(url)?.[1])
  if (page._tag === 'Left') throw new UpstreamError(`The page in a Link header: ${V.pretty(page.left)}`)
  return page.right
}

/** The items of all the lists. It asks for their first pages, then for the pages that those announce. */
export async function allItems<T>(lists: readonly List<T>[], concurrency: number): Promise<T[]> {
  const found: T[] = []
  let wanted = lists.map((list) => ({ list, page: 1, isFurthest: true }))
  while (wanted.length > 0) {
    const announced = await pMap(
      wanted,
      async ({ list, page, isFurthest }) => {
        const { items, headers } = await list(page)
        found.push(...items)
        const length = isFurthest ? furthestPage(headers) - page : 0
        return Array.from({ length }, (_, at) => ({
          list,
          page: page + at + 1,
          isFurthest: at === length - 1,
        }))
      },
      { concurrency },
    )
    wanted = announced.flat()
  }
  return found
}
