// Prints the configuration, or every problem with it:
//   npx tsx examples/service-config/main.ts --port 8080
//   APP_ENV=production TIMEOUT=30 npx tsx examples/service-config/main.ts --port 80
import * as V from 'pvalidator-ts'
import { config } from './config.js'

const result = await config.load({ cwd: new URL('.', import.meta.url), dotenv: ['.env'] })

if (result._tag === 'Left') {
  console.error(V.pretty(result.left))
  process.exitCode = 1
} else {
  const { routing, ...service } = result.right
  // Safe to log whole: the API key shows as [secret].
  console.log({ ...service, ...routing, upstreams: routing.upstreams.map(String) })
}
