import { existsSync, readdirSync } from 'node:fs'
import { defineConfig } from 'tsup'

const names = readdirSync('src').filter((name) => existsSync(`src/${name}/index.ts`))

export default defineConfig({
  entry: {
    index: 'src/index.ts',
    ...Object.fromEntries(names.map((name) => [name, `src/${name}/index.ts`])),
  },
  format: ['esm', 'cjs'],
  target: 'es2022',
  tsconfig: 'src/tsconfig.json',
  dts: true,
  // The entry points share one copy of the core, and so one set of defaults, in CommonJS too.
  splitting: true,
  clean: true,
})
