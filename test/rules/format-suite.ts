// Holds the format rules to the JSON Schema Test Suite (github.com/json-schema-org/JSON-Schema-Test-Suite).
// Usage: npm run test:formats -- <the suite's folder tests/draft2020-12/optional/format>
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as V from 'pvalidator-ts'

const rules = {
  email: V.email(),
  uuid: V.uuid(),
  uri: V.uri(),
  date: V.isoDate(),
  'date-time': V.isoDateTime(),
  ipv4: V.ipv4(),
  ipv6: V.ipv6(),
}

const suite = V.jsonFromString.andThen(
  V.array(
    V.struct({ tests: V.array(V.struct({ description: V.string, data: V.unknown, valid: V.boolean })) }),
  ),
)

const [folder] = process.argv.slice(2)
if (!folder) {
  console.error('Give the folder that holds email.json, uuid.json and the other format files.')
  process.exit(2)
}

const results = Object.entries(rules).flatMap(([format, rule]) =>
  suite
    .runOrThrow(readFileSync(join(folder, `${format}.json`), 'utf8'))
    .flatMap(({ tests }) => tests)
    .flatMap(({ description, data, valid }) =>
      typeof data === 'string'
        ? { name: `${format}: ${description}`, isRight: rule.isValid(data) === valid }
        : [],
    ),
)
const wrong = results.filter(({ isRight }) => !isRight)
for (const { name } of wrong) console.error(`wrong verdict: ${name}`)
console.log(`formats: ${results.length - wrong.length} passed, ${wrong.length} failed`)
process.exitCode = wrong.length > 0 || results.length === 0 ? 1 : 0
