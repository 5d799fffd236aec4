// How a program is started on each runtime. None may look for updates, report home or fetch a package.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { ROOT } from '../support/process.js'

const MODULES = join(ROOT, 'test/runtimes/node_modules')

/** The path of a program in the package for this platform. Their install scripts only move it, and so are not run. */
function binary(scope: string, path: string) {
  if (!existsSync(join(MODULES, scope)))
    throw new Error('The runtimes are not installed. Run: npm ci --prefix test/runtimes --ignore-scripts')
  return join(MODULES, scope, readdirSync(join(MODULES, scope)).sort()[0] ?? '', path)
}

/** What the program prints. */
function start(command: string, args: readonly string[], file: string, env: Record<string, string> = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: dirname(file),
    env: { PATH: process.env.PATH, HOME: dirname(file), NO_COLOR: '1', DO_NOT_TRACK: '1', ...env },
    encoding: 'utf8',
    timeout: 100_000,
  })
  if (error) throw error
  if (status !== 0) throw new Error(`${basename(command)} ended with status ${status}:\n${stdout}${stderr}`)
  return stdout
}

export const node = (file: string, ...options: string[]) => start(process.execPath, [...options, file], file)

export const bun = (file: string) =>
  start(binary('@oven', 'bin/bun'), ['--no-install', file], file, { BUN_ENABLE_CRASH_REPORTING: '0' })

export const deno = (file: string) =>
  start(
    binary('@deno', 'deno'),
    [
      'run',
      '--cached-only',
      '--no-lock',
      '--no-prompt',
      '--allow-read',
      '--allow-write',
      '--allow-env',
      file,
    ],
    file,
    { DENO_NO_UPDATE_CHECK: '1' },
  )

/** Calls the `test` handler of a bundle. It listens on no socket, and may reach no address. */
export function workerd(file: string, flags: readonly string[]) {
  // A release is numbered by its day, which is the latest compatibility date that it knows.
  const { version } = JSON.parse(readFileSync(join(MODULES, 'workerd/package.json'), 'utf8')) as {
    version: string
  }
  const date = version.replace(/^\d+\.(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3')
  writeFileSync(
    `${file}.capnp`,
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (services = [
      (name = "smoke", worker = (
        modules = [(name = "smoke.js", esModule = embed "${basename(file)}")],
        compatibilityDate = "${date}",
        compatibilityFlags = ${JSON.stringify(flags)})),
      (name = "internet", network = (allow = []))]);`,
  )
  return start(binary('@cloudflare', 'bin/workerd'), ['test', `${file}.capnp`], file)
}
