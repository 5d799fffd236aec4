import type { Either } from 'fp-ts/lib/Either.js'
import type * as H from 'pvalidator-ts/http'
import { callOptions, listContributors, listRepositories, type Contributor } from './github.js'
import { allItems, UpstreamError, type List } from './paging.js'
import type { Settings } from './settings.js'

export class UnknownOrganization extends Error {}

/** A list that could not be read ends the whole count, since a total without it would be wrong. */
function replyOf<T>(subject: string, result: Either<H.CallError, T>): T {
  if (result._tag === 'Left') throw new UpstreamError(`${subject}: ${result.left.message}`)
  return result.right
}

/** Everyone who contributed to an organization's repositories, most contributions first. */
export async function contributorsOf(
  org: string,
  { apiUrl, concurrency, timeout }: Settings,
  token: string,
  signal: AbortSignal,
): Promise<Contributor[]> {
  const repositories: List<{ name: string }> = async (page) => {
    const input = { params: { org }, query: { per_page: 100, page }, token }
    const reply = replyOf(org, await listRepositories.call(apiUrl, input, callOptions(timeout, signal)))
    if (reply.status === 404) throw new UnknownOrganization()
    return { items: reply.body, headers: reply.headers }
  }

  const contributors =
    ({ name }: { name: string }): List<Contributor> =>
    async (page) => {
      const input = { params: { owner: org, repo: name }, query: { per_page: 100, page }, token }
      const reply = replyOf(
        `${org}/${name}`,
        await listContributors.call(apiUrl, input, callOptions(timeout, signal)),
      )
      return { items: reply.status === 204 ? [] : reply.body, headers: reply.headers }
    }

  const lists = (await allItems([repositories], concurrency)).map(contributors)
  const totals = new Map<string, number>()
  for (const { login, contributions } of await allItems(lists, concurrency))
    totals.set(login, (totals.get(login) ?? 0) + contributions)
  return [...totals]
    .map(([login, contributions]) => ({ login, contributions }))
    .sort((a, b) => b.contributions - a.contributions || a.login.localeCompare(b.login, 'en'))
}
