// Step two: the merge policy, written against the type that step one gives.
import * as V from 'pvalidator-ts'
import type { Payload } from './payload.js'

const isUser = (reviewer: object | null): reviewer is { login: string } =>
  reviewer !== null && 'login' in reviewer

const pullRequest = V.validate<Payload['pull_request']>()
  .has('state', V.eql('open'))
  .has('draft', V.eql(false, 'a draft cannot be merged'))
  .has('title', V.nonBlank().and(V.maxLength(72)))
  .has('body', V.nonBlank().present('needs a description')) // string | null to string
  .has('assignee', V.required('needs an assignee')) // Option<User> to User
  .has(['labels', V.each, 'name'], V.neq('do-not-merge', 'blocks the merge'))
  .has2(
    'requested_teams',
    'requested_reviewers',
    V.rule(([teams, reviewers]) => teams.length + reviewers.length > 0, 'needs a reviewer'),
  )
  .has2(
    ['user', 'login'],
    ['requested_reviewers', V.each, V.where(isUser), 'login'],
    V.rule(([author, reviewer]) => reviewer !== author, 'is the author'),
  )

export const policy = V.validate<Payload>()
  .has('pull_request', pullRequest)
  .has2(
    ['repository', 'default_branch'],
    ['pull_request', 'base', 'ref'],
    V.rule(([main, base]) => base === main, 'must be the default branch'),
  )
