// Counts the code points of a string literal, as the length rules do.
import type { Surrogates } from './surrogates.js'

type Occurs<Text extends string> = Surrogates extends `${string}${Text}${string}` ? true : false

/** TypeScript 5 takes a string apart into UTF-16 units. A compiler that keeps a pair whole finds no half here. */
type Half<Unit extends string> = [Occurs<` ${Unit}`>, Occurs<`${Unit} `>] extends infer Found
  ? Found extends [true, false]
    ? 'high'
    : Found extends [false, true]
      ? 'low'
      : 'whole'
  : never

type AfterLow<Text> = Text extends `${infer Unit}${infer Rest}`
  ? Half<Unit> extends 'low'
    ? Rest
    : Text
  : Text

type Digits = ['1', '2', '3', '4', '5', '6', '7', '8', '9']

/** Adds one to a count whose digits are written backwards. A tuple as a counter would take quadratic time. */
type Next<Count> = Count extends `${infer Digit extends number}${infer Rest}`
  ? Digit extends 9
    ? `0${Next<Rest>}`
    : `${Digits[Digit]}${Rest}`
  : '1'

type Reversed<Text> = Text extends `${infer First}${infer Rest}` ? `${Reversed<Rest>}${First}` : ''

type Total<Count> = Reversed<Count> extends `${infer N extends number}` ? N : never

/** The count, and whether it is complete. It stops at 900, short of the compiler's limit on recursion. */
export type CodePoints<Text, Count = '0'> = Text extends `${infer Unit}${infer Rest}`
  ? Count extends '009'
    ? [Total<Count>, false]
    : CodePoints<Half<Unit> extends 'high' ? AfterLow<Rest> : Rest, Next<Count>>
  : [Total<Count>, true]

type IsAsLong<X, Y> = CodePoints<X> extends CodePoints<Y> ? true : false

/** Whether an end of the text is half of a surrogate pair. Compilers differ on where such a text occurs. */
export type CutsPair<Text extends string> = false extends
  IsAsLong<`${Text}\udc00`, `${Text}a`> | IsAsLong<`\ud800${Text}`, `a${Text}`> | CodePoints<`a${Text}`>[1]
  ? true
  : false
