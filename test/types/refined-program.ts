import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, tsc, type COMPILERS } from '../support/process.js'

type Compiler = (typeof COMPILERS)[number]

export const IMPORT_CORE = `import * as V from 'pvalidator-ts'`
export const IMPORTS = `${IMPORT_CORE}; import { refined } from 'pvalidator-ts/refined'`

/** What the compiler prints for one program. */
export function compile(compiler: Compiler, lines: readonly string[], ...options: string[]) {
  mkdirSync(join(ROOT, '.generated'), { recursive: true })
  const folder = mkdtempSync(join(ROOT, '.generated/refined-'))
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: { types: [], noErrorTruncation: true },
    include: ['program.ts'],
    exclude: [],
  }
  try {
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
    writeFileSync(join(folder, 'program.ts'), lines.join('\n'))
    return tsc(compiler, ['-p', '.', '--pretty', 'false', ...options], folder).output
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** For each statement, why it is refused, or `undefined` if it compiles. Any error but a `Refused` throws. */
export function refusals(compiler: Compiler, statements: readonly string[]) {
  const found: (string | undefined)[] = statements.map(() => undefined)
  for (const error of compile(compiler, [IMPORTS, ...statements]).split(/\n(?! )/)) {
    if (!error) continue
    const [, line, message] = /^program\.ts\((\d+),[^]*?Refused<"(.*?)", never>/.exec(error) ?? []
    if (!message) throw new Error(error)
    found[Number(line) - 2] = message
  }
  return found
}
