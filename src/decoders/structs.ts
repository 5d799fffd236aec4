import * as B from '../model/build.js'
import type { Build } from '../focus/edit.js'
import type { Key } from '../model/failure.js'
import type { Issue } from '../model/issue.js'
import type { Description, Node, Struct as StructNode } from '../model/node.js'
import { fromNode, nodeOf } from '../validator/implementation.js'
import type { Decoder, Output, ValidatorOf } from '../validator/types.js'

/** A decoder for each key. A conditional spread makes one optional, hence each `& {}` before an index. */
type Fields = Readonly<Record<string, ValidatorOf<unknown, unknown, unknown>>>

type Outputs<Fs extends Fields> = { -readonly [K in keyof Fs]: (Fs[K] & {})['~output'] }

type RequiredKeys<Out, K extends keyof Out> = K extends unknown
  ? undefined extends Out[K]
    ? never
    : K
  : never

type Shape<Out, Required extends keyof Out> = { [K in keyof Out]?: 0 } & { [K in Required]: 0 }

/**
 * A field whose output may be `undefined` is an optional key. In a generic function that is not known:
 * `Keys` is then `unknown`, and each key has its output, which is all that reading it can show.
 */
type WithOptional<Out extends Record<Key, unknown>> =
  RequiredKeys<Out, keyof Out> extends infer Keys ? Build<Shape<Out, Keys & keyof Out>, Out> : never

type Decoded<Fs extends Fields> = WithOptional<Outputs<Fs>>

type Errors<Fs extends Fields> = Issue | (Fs[keyof Fs] & {})['~error']

/** A decoder of objects, which shows its fields for spreading into another. */
export type Struct<B, E = Issue> = {
  readonly fields: { readonly [K in keyof Required<B>]: Decoder<B[K], E> }
  /** Attaches documentation, and keeps the fields. */
  describe(description: Description): Struct<B, E>
} & Decoder<B, E>

const withFields = (node: Node, fields: Fields): never =>
  Object.assign(fromNode(node), {
    fields,
    describe: (description: Description) => withFields(B.described(node, description), fields),
  })

const shape = (fields: Fields, unknownKeys: StructNode['unknownKeys']): never =>
  withFields(
    B.struct(
      Object.entries(fields).map(([key, field]) => [key, nodeOf(field)]),
      unknownKeys,
    ),
    { ...fields },
  )

/**
 * An object with these fields. Unknown keys are dropped from the output.
 * @example V.struct({ name: V.string, age: V.integer.omittable() })
 */
export const struct = <Fs extends Fields>(fields: Fs): Struct<Decoded<Fs>, Errors<Fs>> =>
  shape(fields, 'drop')

/** An object with these fields. Unknown keys are kept. */
export const looseStruct = <Fs extends Fields>(fields: Fs): Struct<Decoded<Fs>, Errors<Fs>> =>
  shape(fields, 'keep')

/** An object with these fields and no others. Each unknown key is a failure. */
export const strictStruct = <Fs extends Fields>(fields: Fs): Struct<Decoded<Fs>, Errors<Fs>> =>
  shape(fields, 'report')

/** An object with any of these fields, as for an update. An absent field stays absent, even if it has a default. */
export const partial = <Fs extends Fields>(
  fields: Fs,
): Decoder<{ -readonly [K in keyof Fs]?: Output<Fs[K]> | undefined }, Errors<Fs>> =>
  fromNode(
    B.struct(
      Object.entries(fields).map(([key, field]) => [key, B.maybe(nodeOf(field), { absent: 'undefined' })]),
      'drop',
    ),
  )
