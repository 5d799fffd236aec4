import * as B from '../model/build.js'
import type { Issue } from '../model/issue.js'
import type { Description, Node, Struct as StructNode } from '../model/node.js'
import type { Build } from '../focus/edit.js'
import { fromNode, nodeOf } from '../validator/implementation.js'
import type { Accepting, Decoder, ErrorOf, Output } from '../validator/types.js'

/** A decoder for each key. */
type Fields = Readonly<Record<string, Accepting<unknown, unknown>>>

type Outputs<Fs> = { -readonly [K in keyof Fs]: Output<Fs[K]> }

type RequiredKeys<Fs> = { [K in keyof Fs]: undefined extends Output<Fs[K]> ? never : K }[keyof Fs]

/** A field whose output may be `undefined` is an optional key. */
type Decoded<Fs> = Build<Partial<Outputs<Fs>> & Record<RequiredKeys<Fs>, unknown>, Outputs<Fs>>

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
export const struct = <Fs extends Fields>(fields: Fs): Struct<Decoded<Fs>, Issue | ErrorOf<Fs[keyof Fs]>> =>
  shape(fields, 'drop')

/** An object with these fields. Unknown keys are kept. */
export const looseStruct = <Fs extends Fields>(
  fields: Fs,
): Struct<Decoded<Fs>, Issue | ErrorOf<Fs[keyof Fs]>> => shape(fields, 'keep')

/** An object with these fields and no others. Each unknown key is a failure. */
export const strictStruct = <Fs extends Fields>(
  fields: Fs,
): Struct<Decoded<Fs>, Issue | ErrorOf<Fs[keyof Fs]>> => shape(fields, 'report')

/** An object with any of these fields, as for an update. An absent field stays absent, even if it has a default. */
export const partial = <Fs extends Fields>(
  fields: Fs,
): Decoder<{ -readonly [K in keyof Fs]?: Output<Fs[K]> | undefined }, Issue | ErrorOf<Fs[keyof Fs]>> =>
  fromNode(
    B.struct(
      Object.entries(fields).map(([key, field]) => [key, B.maybe(nodeOf(field), { absent: 'undefined' })]),
      'drop',
    ),
  )
