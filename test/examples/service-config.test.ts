import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { config } from '../../examples/service-config/config.js'
import { folderWith, outcome } from '../config/support.js'
import { ROOT, runScript } from '../support/process.js'

const cwd = join(ROOT, 'examples/service-config')
const KEY = 'example-key-0123456789'

test('with nothing set, it is the local service', async () => {
  expect(await outcome(config, { cwd })).toEqual({
    value: {
      environment: { name: 'local' },
      port: 4000,
      timeoutMs: 30_000,
      verbose: false,
      routing: {
        features: new Set(['search', 'export']),
        upstreams: [new URL('https://one.example.com'), new URL('https://two.example.com')],
        rateLimits: new Map([
          ['free', 60],
          ['team', 600],
        ]),
      },
    },
  })
})

test('production alone needs the API key', async () => {
  expect(await outcome(config, { cwd, env: { APP_ENV: 'testing' } })).toHaveProperty('value.environment', {
    name: 'testing',
  })
  expect(await outcome(config, { cwd, env: { APP_ENV: 'production' } })).toEqual([
    'environment.apiKey: missing environment variable API_KEY and missing file secrets/api-key',
  ])
})

test('the API key may come from a file', async () => {
  const { environment } = await config.loadOrThrow({
    cwd: folderWith({ 'secrets/api-key': `${KEY}\n` }),
    env: { APP_ENV: 'production' },
    argv: ['--routing', join(cwd, 'routing.yaml')],
  })
  expect(environment.name === 'production' && environment.apiKey.value).toBe(KEY)
})

test('a wrong document is reported part by part, beside a wrong environment', async () => {
  const routing = 'features: [search, search]\nupstreams: []\nrateLimits: { free: 0 }\nratelimits: {}\n'
  expect(
    await outcome(config, { cwd: folderWith({ 'routing.yaml': routing }), env: { APP_ENV: 'prod' } }),
  ).toEqual([
    'environment: expected "local", "testing" or "production", received another string (from environment variable APP_ENV)',
    'routing.features[1]: repeats an earlier element (from file routing.yaml)',
    'routing.upstreams: needs at least one URL (from file routing.yaml)',
    'routing.rateLimits.free: must be positive (from file routing.yaml)',
    'routing.ratelimits: is not a known key (from file routing.yaml)',
  ])
})

function start(env: Record<string, string>, ...args: string[]) {
  onTestFinished(() => void vi.unstubAllEnvs())
  for (const [name, value] of Object.entries({ APP_ENV: 'production', FORCE_COLOR: undefined, ...env }))
    vi.stubEnv(name, value)
  return runScript('examples/service-config/main.ts', ...args)
}

test('the program prints its configuration without the key', () => {
  const { status, output } = start({ API_KEY: KEY, TIMEOUT: '1m 30s' }, '--port', '8080')
  expect(output).toContain(
    "environment: { name: 'production', apiKey: [secret] },\n  port: 8080,\n  timeoutMs: 90000,",
  )
  expect(output).not.toContain(KEY)
  expect(status).toBe(0)
})

test('the program ends with every problem', () => {
  const { status, stdout, stderr } = start({ API_KEY: 'hunter2', TIMEOUT: '30' }, '--port=80')
  expect(stderr.split('\n')).toEqual([
    'environment.apiKey: must have a length of at least 16 (from environment variable API_KEY)',
    'port: must be between 1024 and 49151 (from argument --port)',
    'timeoutMs: expected a duration such as 500ms, 30s or 1h 30m, but the unit is missing (from environment variable TIMEOUT)',
    '',
  ])
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
})
