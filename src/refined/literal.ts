// Which types stand for exactly one value, and how that value is written.

/** `any` counts too: it could be anything. */
export type IsUnion<T, Whole = T> = 0 extends 1 & T
  ? true
  : T extends unknown
    ? [Whole] extends [T]
      ? false
      : true
    : never

/** A pattern such as `${number}px` makes an index signature, which an object without keys satisfies. */
// eslint-disable-next-line @typescript-eslint/no-generated-empty-object-type -- the empty object is the probe
type Fixed<Text extends string> = [Record<never, never>] extends [Record<Text, 0>] ? never : Text

/** The literal that `T` stands for, an enum member's too. `never` for a wide type, a union or a brand. */
export type Literal<T> =
  true extends IsUnion<T>
    ? never
    : T extends object
      ? never
      : T extends string
        ? Fixed<`${T}`>
        : T extends number
          ? NumberOf<Fixed<`${T}`>>
          : T extends bigint
            ? [Fixed<`${T}`>] extends [never]
              ? never
              : T
            : Extract<T, boolean | null | undefined>

type NumberOf<Text> = Text extends `${infer N extends number}` ? (number extends N ? never : N) : never

/** The literal as it is written in source. `never` if `T` is not one. */
export type Shown<T> =
  Literal<T> extends infer L
    ? L extends string
      ? `'${L}'`
      : L extends bigint
        ? `${L}n`
        : `${L & (number | boolean | null | undefined)}`
    : never
