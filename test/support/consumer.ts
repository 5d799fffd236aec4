// A user's project, in which the library is its declarations alone. What a type costs, and whether it can be named, differ from in its sources.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, tsc, type COMPILERS } from './process.js'

type Compiler = (typeof COMPILERS)[number]

const SETTINGS = { strict: true, module: 'nodenext', target: 'es2023', types: [], skipLibCheck: true }

export function consumer() {
  mkdirSync(join(ROOT, '.generated'), { recursive: true })
  const folder = mkdtempSync(join(ROOT, '.generated/consumer-'))
  const write = (name: string, json: object) => writeFileSync(join(folder, name), JSON.stringify(json))

  function build(compiler: Compiler, files: string[], options: object, ...flags: string[]) {
    write('tsconfig.json', { compilerOptions: { ...SETTINGS, ...options }, files })
    const { status, output } = tsc(compiler, ['-p', '.', '--pretty', 'false', ...flags], folder)
    if (status !== 0) throw new Error(output)
    return output
  }

  function check(compiler: Compiler, program: string, options: object, ...flags: string[]) {
    writeFileSync(join(folder, 'program.ts'), program)
    return build(compiler, ['program.ts'], options, ...flags)
  }

  const library = 'node_modules/pvalidator-ts'
  const emit = { declaration: true, emitDeclarationOnly: true }
  const entries = ['index.ts', 'optics/index.ts', 'refined/index.ts'].map((entry) => join(ROOT, 'src', entry))
  build('typescript-7', entries, { ...emit, noCheck: true, rootDir: join(ROOT, 'src'), outDir: library })
  write('package.json', { type: 'module' })
  write(`${library}/package.json`, { type: 'module', exports: { '.': './index.js', './*': './*/index.js' } })

  return {
    /** The declarations of a program, on one line. Throws the compiler's errors. */
    declare(compiler: Compiler, program: string, options: object = {}) {
      check(compiler, program, { ...emit, ...options })
      return readFileSync(join(folder, 'program.d.ts'), 'utf8').replace(/\s+/g, ' ')
    },
    /** What it takes to check a program. The count of instantiations does not vary. */
    cost(compiler: Compiler, program: string) {
      const threads = compiler === 'typescript' ? [] : ['--singleThreaded']
      const output = check(compiler, program, { noEmit: true }, '--extendedDiagnostics', ...threads)
      const read = (label: string) => Number(new RegExp(`^${label}: +(\\d+)`, 'm').exec(output)?.[1])
      return { instantiations: read('Instantiations'), kilobytes: read('Memory used') }
    },
    remove: () => rmSync(folder, { recursive: true }),
  }
}
