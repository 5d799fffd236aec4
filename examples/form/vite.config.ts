import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vite'

const source = fileURLToPath(new URL('../../src', import.meta.url))

export default defineConfig({
  // In a project of your own the package is installed, and needs no alias.
  resolve: {
    alias: [
      { find: /^pvalidator-ts$/, replacement: `${source}/index.ts` },
      { find: /^pvalidator-ts\/(.+)$/, replacement: `${source}/$1/index.ts` },
    ],
  },
  // The production build needs neither `unsafe-eval` nor `unsafe-inline`.
  preview: { headers: { 'Content-Security-Policy': "default-src 'self'; img-src 'self' data:" } },
})
