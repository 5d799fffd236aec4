import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Plugin } from 'esbuild'

/**
 * esbuild makes a file for each set of entry points that share some code, and a program starts more slowly
 * with each file. If every entry point reaches all of the core, the core is one file.
 */
export const oneCore: Plugin = {
  name: 'one-core',
  setup(build) {
    const entries = Object.entries(build.initialOptions.entryPoints as Record<string, string>)
    const others = entries.flatMap(([name, file]) => (name === 'index' ? [] : resolve(file)))
    build.onLoad({ filter: /index\.ts$/ }, ({ path }) =>
      others.includes(path)
        ? { contents: `${readFileSync(path, 'utf8')}export {} from '../index.js'\n`, loader: 'ts' }
        : undefined,
    )
  },
}
