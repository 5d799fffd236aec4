// What refined types cost the type checker, counted in instantiations, which unlike time do not vary.
import { describe, expect, test } from 'vitest'
import { COMPILERS } from '../support/process.js'
import { compile, IMPORT_CORE, IMPORTS } from './refined-program.js'

const keys = Array.from({ length: 100 }, (_, at) => `k${at}`)

const chain = (field: string, step: string, output: string) => [
  `interface Draft { ${keys.map((key) => `${key}: ${field}`).join('; ')} }`,
  `const chain = V.validate<Draft>()${keys.map((key) => `.has('${key}', ${step})`).join('')}`,
  `export const all: Record<keyof Draft, ${output}> = chain.runOrThrow(null as never)`,
]

const PLAIN = chain('string | undefined', 'V.email().present()', 'string')
const REFINED = [
  'const Positive = refined(V.gt(0))',
  ...chain('number', 'Positive', 'V.Output<typeof Positive>'),
]

describe.each(COMPILERS)('under %s', (compiler) => {
  const measure = (...lines: string[]) => {
    const threads = compiler === 'typescript' ? [] : ['--singleThreaded']
    const output = compile(compiler, lines, '--extendedDiagnostics', '--listFiles', ...threads)
    expect(output).not.toContain('error TS')
    return {
      count: Number(/^Instantiations: +(\d+)/m.exec(output)?.[1]),
      loaded: output.includes('src/refined/'),
    }
  }

  let baseline: ReturnType<typeof measure> | undefined
  const withoutImport = () => (baseline ??= measure(IMPORT_CORE, ...PLAIN))

  test('a program that does not import refined types does not load them', () => {
    expect(withoutImport().loaded).toBe(false)
  })

  // The margin is for checking the entry point's own sources, which a user, who has declarations, does not do.
  test('importing them adds under 2% to a chain of 100 steps', () => {
    const { count, loaded } = measure(IMPORTS, ...PLAIN)
    expect(loaded).toBe(true)
    expect(count / withoutImport().count).toBeLessThan(1.02)
  })

  test('a chain of 100 refinements costs within 10% of any other chain that changes types', () => {
    expect(measure(IMPORTS, ...REFINED).count / withoutImport().count).toBeLessThan(1.1)
  })
})
