import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'

const between = (min: number, max: number): V.PValidator<'ReadonlyArray', V.Issue, string, number> =>
  V.intFromString.andThen(V.between(min, max))

const address = V.matches(/^https?:\/\/[^?#]+$/, 'must be an http or https address without a query').andThen(
  V.urlFromString,
)

export const settings = C.all({
  port: C.arg('port').or(C.env('PORT')).as(between(0, 65535)).default(4000),
  // No default: the application talks to no server that it was not told about.
  webUrl: C.env('GITHUB_WEB_URL').as(address),
  apiUrl: C.env('GITHUB_API_URL').as(address),
  clientId: C.env('GITHUB_CLIENT_ID'),
  clientSecret: C.env('GITHUB_CLIENT_SECRET').or(C.file('secrets/github-client-secret')).secret(),
  concurrency: C.env('CONCURRENCY').as(between(1, 100)).default(8),
  timeout: C.env('TIMEOUT')
    .as(V.durationFromString.andThen(V.between(1, 3_600_000)))
    .default(30_000),
})

export type Settings = V.Output<typeof settings>
