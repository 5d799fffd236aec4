export { incremental } from './incremental.js'
