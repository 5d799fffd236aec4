import { expect, test } from 'vitest'
import { runScript } from '../support/process.js'

test('the registration form gives one error when it fails fast, and all when it accumulates', () => {
  const { status, output } = runScript('examples/registration.ts')
  expect(output.split('\n')).toEqual([
    'A good form',
    '  failing fast: registered user-1',
    '  accumulating: registered user-1',
    'A bad form',
    '  failing fast: "User 2" cannot be a handle',
    '  accumulating: "User 2" cannot be a handle; the password needs 12 characters; come back in 3 years',
    '',
  ])
  expect(status).toBe(0)
})
