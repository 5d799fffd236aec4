// Step one: from unknown JSON to the parts of GitHub's `pull_request` webhook that the policy reads.
import * as V from 'pvalidator-ts'

const user = V.struct({ login: V.string })
const team = V.struct({ name: V.string })
const branch = V.struct({ ref: V.string })

export const payload = V.struct({
  action: V.string,
  repository: V.struct({ full_name: V.string, default_branch: V.string }),
  pull_request: V.struct({
    number: V.integer,
    state: V.literal('open', 'closed'),
    draft: V.boolean.withDefault(false),
    title: V.string,
    body: V.string.nullable(),
    user,
    assignee: user.toOption(),
    requested_reviewers: V.array(V.union(user, team).nullable()), // null is a deleted account
    requested_teams: V.array(team).withDefault([]),
    labels: V.array(V.struct({ name: V.string })),
    base: branch,
  }),
})

export type Payload = V.Output<typeof payload>
