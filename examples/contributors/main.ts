// Starts the application with the settings of the environment.
import * as V from 'pvalidator-ts'
import { createApp } from './app.js'
import { listen } from './listen.js'
import { settings } from './settings.js'

const loaded = await settings.load()
if (loaded._tag === 'Left') {
  console.error(V.pretty(loaded.left))
  process.exit(1)
}
const { url } = await listen(createApp(loaded.right), loaded.right.port)
console.log(`Open ${url}`)
