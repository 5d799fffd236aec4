import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { ROOT } from '../support/process.js'

const HEAD = `import * as V from '../src/index.js'; import { optic } from '../src/optics/index.js'
  interface Order { id: string; lines: { sku: string; qty: number }[] }
  const order = V.validate<Order>()`

/** A statement with `^` at the cursor, and what an editor offers there. */
const CASES: [statement: string, offered: string[]][] = [
  ["order.has('^')", ['id', 'lines']],
  ["order.has(['^'], V.unknown)", ['id', 'lines']],
  ["order.has(['^', V.each], V.unknown)", ['id', 'lines']],
  ["order.has(['lines', V.each, '^'], V.unknown)", ['qty', 'sku']],
  ["order.has(['lines', V.each, '^'])", ['qty', 'sku']],
  ["order.has2('id', ['lines', V.each, '^'], V.unknown)", ['qty', 'sku']],
  ["optic<Order>()(['lines', V.each, '^'])", ['qty', 'sku']],
]

test('an editor offers the keys at every step of a path', () => {
  const marked = [HEAD, ...CASES.map(([statement]) => statement)].join('\n')
  const [file, text] = [join(ROOT, 'test/edited.ts'), marked.replaceAll('^', '')]
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
  })
  const offered = [...marked.matchAll(/\^/g)].map(({ index }, before) =>
    service
      .getCompletionsAtPosition(file, index - before, {})
      ?.entries.map(({ name }) => name)
      .sort(),
  )
  expect(offered).toEqual(CASES.map(([, keys]) => keys))
})
