// npm start               checks GitHub's example payloads, from the package @octokit/webhooks-examples
// npm start -- file.json  checks yours: exit status 0 if it may be merged, 1 if not, 2 if it cannot be read
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { inspect } from 'node:util'
import * as V from 'pvalidator-ts'
import { payload } from './payload.js'
import { policy } from './policy.js'
import { jsonFile } from './read.js'

const mergeable = payload.andThen(policy)

const indented = (text: string): string => text.replace(/^/gm, '  ')
const refined = (output: unknown): string => indented(inspect(output, { depth: null, breakLength: 100 }))

function checkFile(file: string): number {
  // npm runs a script in the package's folder, and says here where it was called from.
  const json = jsonFile.check(resolve(process.env.INIT_CWD ?? '', file))
  if (json._tag === 'Left') {
    console.error(`${file}: ${V.pretty(json.left)}`)
    return 2
  }
  const result = mergeable.check(json.right)
  if (result._tag === 'Right') console.log(`${file} may be merged:\n${refined(result.right)}`)
  else console.log(`${file} may not be merged:\n${indented(V.pretty(result.left))}`)
  return result._tag === 'Right' ? 0 : 1
}

function checkExamples(): number {
  const events = V.array(V.struct({ name: V.string, examples: V.array(V.unknown) })).runOrThrow(
    createRequire(import.meta.url)('@octokit/webhooks-examples'),
  )
  const results = events
    .flatMap(({ name, examples }) => (name === 'pull_request' ? examples : []))
    .map(mergeable.check)
  const passed = results.flatMap((result) => (result._tag === 'Right' ? [result.right] : []))
  const reports = results.flatMap((result) => (result._tag === 'Left' ? [V.pretty(result.left)] : []))

  console.log(
    `${passed.length} of ${results.length} pull-request payloads may be merged. The first, refined:`,
  )
  console.log(refined(passed[0]))
  for (const report of new Set(reports))
    console.log(`\n${reports.filter((other) => other === report).length} failed with:\n${indented(report)}`)
  return 0
}

const files = process.argv.slice(2)
process.exitCode = files.length > 0 ? Math.max(...files.map(checkFile)) : checkExamples()
