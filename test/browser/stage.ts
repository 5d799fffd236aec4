// The production build of examples/form, served on loopback, and a Chromium to open it in.
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { preview } from 'vite'
import { ROOT, run } from '../support/process.js'

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  const path = process.env.CHROMIUM ?? candidates.find((candidate) => existsSync(candidate))
  if (!path) throw new Error('No Chromium on PATH. Install one, or set CHROMIUM to its path.')
  return path
}

export const launch = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  })

export async function openStage() {
  const root = join(ROOT, 'examples/form')
  const outDir = mkdtempSync(join(tmpdir(), 'pvalidator-form-'))
  // Vitest sets this to `test`, which would bundle the development build of React.
  process.env.NODE_ENV = 'production'
  const build = run(process.execPath, [
    `${ROOT}node_modules/vite/bin/vite.js`,
    'build',
    root,
    '--outDir',
    outDir,
  ])
  if (build.status !== 0) throw new Error(build.output)

  const server = await preview({
    root,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
    logLevel: 'warn',
  })
  const browser = await launch()
  const close = async () => {
    await browser.close()
    await server.close()
    rmSync(outDir, { recursive: true })
  }
  return { browser, url: server.resolvedUrls?.local[0] ?? '', close }
}
