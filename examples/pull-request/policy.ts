// Step two: the merge policy, written against the type that step one gives.
import * as V from 'pvalidator-ts'
import type { Payload } from './payload.js'

type PullRequest = Payload['pull_request']

const label = V.validate<PullRequest['labels'][number]>().has(
  'name',
  V.neq('do-not-merge', 'blocks the merge'),
)

const pullRequest = V.validate<PullRequest>()
  .has('state', V.eql('open'))
  .has('draft', V.eql(false, 'a draft cannot be merged'))
  .has('title', V.nonBlank().and(V.maxLength(72)))
  .has('body', V.nonBlank().present('needs a description')) // string | null to string
  .has('assignee', V.required('needs an assignee')) // Option<User> to User
  .has('requested_reviewers', V.nonEmpty('needs a reviewer'))
  .all('labels', label)

export const policy = V.validate<Payload>()
  .has('pull_request', pullRequest)
  .has2(
    ['repository', 'default_branch'],
    ['pull_request', 'base', 'ref'],
    V.rule(([main, base]) => base === main, 'must be the default branch'),
  )
