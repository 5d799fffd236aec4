import { fileURLToPath } from 'node:url'
import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config'

const source = fileURLToPath(new URL('src', import.meta.url))

/** Tests that start compilers or other processes, and so do not depend on this one's engine. */
const ONCE = ['test/{docs,examples,package,types}/**/*.test.ts']

/** The behaviour tests, under one setting of `compile`. */
const engine = (name: string, compile: string, execArgv: string[] = []): TestProjectInlineConfiguration => ({
  extends: true,
  test: {
    name,
    include: ['test/**/*.test.ts'],
    // In `*.eval.test.ts` it is another library, such as Ajv, that generates code.
    exclude: [...ONCE, 'test/{browser,runtimes}/**', ...(execArgv.length > 0 ? ['**/*.eval.test.ts'] : [])],
    setupFiles: ['test/support/setup.ts'],
    env: { COMPILE: compile },
    execArgv,
    isolate: false,
  },
})

export default defineConfig({
  resolve: {
    alias: [
      { find: /^pvalidator-ts$/, replacement: `${source}/index.ts` },
      { find: /^pvalidator-ts\/(.+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  test: {
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      engine('closures', 'never'),
      engine('compiled', 'always'),
      engine('no-eval', 'auto', ['--disallow-code-generation-from-strings']),
      {
        extends: true,
        test: { name: 'once', include: ONCE, typecheck: { enabled: true, include: ['test/**/*.test-d.ts'] } },
      },
    ],
  },
})
