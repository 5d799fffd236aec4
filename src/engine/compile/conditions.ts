// The conditions that a full run and a bare predicate must agree on.
import type { Check, Maybe } from '../../model/node.js'
import { LONGEST_SPARSE } from '../closures/each.js'
import type { Names } from './code.js'

export const failsCheck = ({ leaf, test }: Check, x: string, { bind }: Names): string =>
  `!(${leaf?.source?.(x, bind) ?? `${bind(test)}(${x})`})`

export const isAbsent = (absent: Exclude<Maybe['absent'], 'none'>, x: string): string =>
  absent === 'nullish' ? `${x} === null || ${x} === undefined` : `${x} === ${absent}`

export const isNoStruct = (x: string): string =>
  `typeof ${x} !== "object" || ${x} === null || Array.isArray(${x})`

/** An array that needs no watch for gaps. */
export const isList = (x: string): string => `Array.isArray(${x}) && ${x}.length <= ${LONGEST_SPARSE}`
