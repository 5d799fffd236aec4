// The configuration of a small service. Every source is named here, and nowhere else in the program.
import * as V from 'pvalidator-ts'
import * as C from 'pvalidator-ts/config'
import YAML from 'yaml'

/** Ports below 1024 need privileges, and those above 49151 are the system's to hand out. */
const UserPort = V.intFromString.andThen(V.between(1024, 49151))

const Timeout = V.durationFromString.andThen(V.between(1, 300_000, 'must be between 1ms and 5m'))

const isNonEmpty = (urls: URL[]): urls is [URL, ...URL[]] => urls.length > 0

const Routing = V.strictStruct({
  features: V.array(V.literal('search', 'export', 'billing'))
    .andThen(V.unique())
    .map((features) => new Set(features)),
  upstreams: V.array(V.string.andThen(V.urlFromString)).andThen(
    V.narrow(isNonEmpty, 'needs at least one URL'),
  ),
  rateLimits: V.record(V.integer.andThen(V.positive())).map((limits) => new Map(Object.entries(limits))),
})

const apiKey = C.env('API_KEY').or(C.file('secrets/api-key')).as(V.minLength(16)).secret()

/** Production alone needs the API key, and the type says so. */
const environment = C.env('APP_ENV')
  .as(V.literal('local', 'testing', 'production'))
  .default('local')
  .flatMap((name) =>
    name === 'production' ? C.all({ name: C.constant(name), apiKey }) : C.constant({ name }),
  )

export const config = C.all({
  environment,
  port: C.arg('port').or(C.env('PORT')).as(UserPort).default(4000),
  timeoutMs: C.arg('timeout').or(C.env('TIMEOUT')).default('30s').as(Timeout),
  verbose: C.flag('verbose').default(false),
  routing: C.arg('routing')
    .default('routing.yaml')
    .flatMap((path) => C.document(path, YAML.parse))
    .as(Routing),
})

export type Config = V.Output<typeof config>
