// The type of an object after one of its properties has been given a new type.
//
// A mapped type over the previous one would nest once per step, and the compiler gives up near fifty.
// So each step takes the previous type apart into plain unions of keys and entries, and builds anew from those.
import type { Key } from '../model/failure.js'
import type { ArrayWith, IsBare } from './elements.js'

export type Same<X, Y> = (<T>() => T extends X ? 1 : 2) extends <T>() => T extends Y ? 1 : 2 ? true : false

export interface Entry<K, Type> {
  readonly key: K
  readonly type: Type
}

type Entries<B, Keys extends keyof B> = Keys extends unknown ? Entry<Keys, B[Keys]> : never

/** The modifiers of `B` without its types. */
type Modifiers<B> = { [K in keyof B]: 0 }

type RequiredKeys<M, Keys extends keyof M> = Keys extends unknown
  ? undefined extends M[Keys]
    ? never
    : Keys
  : never

type MutableAmong<M, Keys extends keyof M> = Keys extends unknown
  ? Same<Pick<M, Keys>, Readonly<Pick<M, Keys>>> extends true
    ? never
    : Keys
  : never

/** Asking key by key is slow, and most types are all one way. */
type MutableKeys<M> =
  Same<M, { -readonly [K in keyof M]: 0 }> extends true
    ? keyof M
    : Same<M, Readonly<M>> extends true
      ? never
      : MutableAmong<M, keyof M>

/** Lists the keys, and so cuts their tie to the type that they came from. */
type Listed<Keys> = Keys extends Key ? Keys : never

/** Has the right keys with the right modifiers. `Order` lends the order in which a tooltip lists them. */
type Skeleton<Order, All extends Key, Required extends Key, Mutable extends Key> = Readonly<Partial<Order>> &
  Readonly<Partial<Record<All, unknown>>> &
  Readonly<Record<Required, unknown>> &
  Partial<Record<Mutable, unknown>>

/** The type that the chain began with, if it is one object type and `B` has all its keys. */
type OrderOf<A, B> = [A] extends [never] ? unknown : OnlyMember<A, B>

type OnlyMember<A, B, Whole = A> = A extends unknown
  ? [Whole, keyof A] extends [A, keyof B]
    ? A
    : unknown
  : never

type Table<All extends Entry<Key, unknown>> = { [E in All as E['key']]: E['type'] }

// `& {}` makes an editor show the properties instead of the alias.
export type Build<Shape, Types> = { [K in keyof Shape]: (Types & Record<keyof Shape, unknown>)[K] } & {}

/** `B` with the `Changed` entries, in which the keys `Filled` are no longer optional. */
export type Rebuild<A, B, Filled, Changed extends Entry<Key, unknown>> = Build<
  Skeleton<
    OrderOf<A, B>,
    Listed<keyof B>,
    Listed<RequiredKeys<Modifiers<B>, keyof B> | Filled>,
    Listed<MutableKeys<Modifiers<B>>>
  >,
  Table<Entries<B, Exclude<keyof B, Changed['key']>> | Changed>
>

/** Whether some of the keys stand for many, as `string` does. */
export type IsIndex<Keys> = true extends (Keys extends Key ? IsOpen<Keys> : never) ? true : false

type IsOpen<K extends Key> = Record<never, 0> extends Record<K, 0> ? true : false

type EditIndex<B extends readonly unknown[], K, Y> =
  IsBare<B> extends true
    ? {
        [I in keyof B]: number extends K | I
          ? B[I] | Y
          : I extends `${K & (number | string)}`
            ? Y
            : `${number}` extends I
              ? B[I] | Y
              : B[I]
      }
    : ArrayWith<B, B[number] | Y>

/** `B` with a `Y` at the key `K`. An optional key stays optional for as long as its value may be `undefined`. */
export type EditKey<A, B, K extends keyof B, Y> = B extends readonly unknown[]
  ? EditIndex<B, K, Y>
  : IsIndex<keyof B> extends true
    ? { [I in keyof B]: B[I] | Y } & (IsIndex<K> extends true ? unknown : Record<K, Y>)
    : Rebuild<A, B, undefined extends Y ? never : K, Entry<K, Y>>
