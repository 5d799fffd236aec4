import { existsSync, readdirSync, rmSync } from 'node:fs'
import { defineConfig, type Options } from 'tsup'

// tsup's own `clean` would have the two builds delete each other's files.
rmSync('dist', { recursive: true, force: true })

const names = readdirSync('src').filter((name) => existsSync(`src/${name}/index.ts`))

const build = (entries: string[]): Options => ({
  entry: {
    index: 'src/index.ts',
    ...Object.fromEntries(entries.map((name) => [name, `src/${name}/index.ts`])),
  },
  target: 'es2022',
  tsconfig: 'src/tsconfig.json',
  // The entry points share one copy of the core, and so one set of defaults, in CommonJS too.
  splitting: true,
})

export default defineConfig([
  { ...build(names), format: ['esm', 'cjs'], dts: true },
  // The same code, in which a bundler can leave out the compiler; see src/engine/choose.ts.
  {
    ...build(names.filter((name) => name !== 'config')),
    format: 'esm',
    outDir: 'dist/browser',
    define: { FOR_BROWSER: 'true' },
  },
])
