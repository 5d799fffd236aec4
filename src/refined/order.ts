// Orders numeric literals digit by digit, so that their size costs nothing.

/** `'unknown'` for exponent notation, and for what is not a number. */
type Order = 'less' | 'equal' | 'greater' | 'unknown'

type OfDigits<X extends string, Y extends string> = X extends Y
  ? 'equal'
  : '0123456789' extends `${string}${X}${string}${Y}${string}`
    ? 'less'
    : 'greater'

/** The longer is the greater. Between two of one length, the first digit that differs decides. */
type OfWholes<X, Y, SoFar extends Order = 'equal'> = X extends `${infer D}${infer Xs}`
  ? Y extends `${infer E}${infer Ys}`
    ? OfWholes<Xs, Ys, SoFar extends 'equal' ? OfDigits<D, E> : SoFar>
    : 'greater'
  : Y extends ''
    ? SoFar
    : 'less'

/** A fraction is written without zeros at its end, so the order is that of a dictionary. */
type OfFractions<X, Y> = X extends `${infer D}${infer Xs}`
  ? Y extends `${infer E}${infer Ys}`
    ? D extends E
      ? OfFractions<Xs, Ys>
      : OfDigits<D, E>
    : 'greater'
  : Y extends ''
    ? 'equal'
    : 'less'

type Whole<X> = X extends `${infer Digits}.${string}` ? Digits : X
type Fraction<X> = X extends `${string}.${infer Digits}` ? Digits : ''

type OfUnsigned<X, Y> =
  OfWholes<Whole<X>, Whole<Y>> extends 'equal'
    ? OfFractions<Fraction<X>, Fraction<Y>>
    : OfWholes<Whole<X>, Whole<Y>>

type OfSigned<X, Y> = X extends `-${infer Xs}`
  ? Y extends `-${infer Ys}`
    ? OfUnsigned<Ys, Xs>
    : 'less'
  : Y extends `-${string}`
    ? 'greater'
    : OfUnsigned<X, Y>

type Numeric = number | bigint

/** How the literal `X` stands to the literal `Y`. */
export type Compare<X, Y> = [X] extends [Y]
  ? 'equal'
  : X extends Numeric
    ? Y extends Numeric
      ? `${X}${Y}` extends `${string}${'e' | 'Inf'}${string}`
        ? 'unknown'
        : OfSigned<`${X}`, `${Y}`>
      : 'unknown'
    : 'unknown'
