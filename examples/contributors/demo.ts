// Starts a stand-in for GitHub, and the application with settings that point at it.
import { listen } from './listen.js'
import { environmentFor, standIn } from './stand-in.js'

const { url } = await listen(standIn())
Object.assign(process.env, environmentFor(url))
await import('./main.js')
console.log('Sign in, then try the organizations example, flaky, down and garbled.')
