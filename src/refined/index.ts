export type { Refined, Satisfies } from './brand.js'
export { refined } from './refined.js'
export type { Refinement, Unnamed } from './types.js'
