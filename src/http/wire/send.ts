import type { Either } from 'fp-ts/lib/Either.js'
import { right } from '../../model/data.js'
import type { Failure } from '../../model/failure.js'
import type { Node } from '../../model/node.js'
import { isOverflow, read, rejected, TOO_DEEP } from './reader.js'
import { Reversal } from './reverse.js'
import { Unsendable } from './text.js'

export type Result<T> = Either<Failure<unknown>[], T>

/** How a validator's input travels. */
export interface Carrier<Wire> {
  /** May throw `Unsendable`. */
  readonly pack: (input: unknown) => Wire
  /** Validates it as the receiver will. */
  readonly unpack: (wire: Wire) => ReturnType<typeof read>
}

const CHANGED = 'would arrive as another value, since its validator transforms it; see withEncoder'

/** Writes a validator's output for the wire, and makes sure that the receiver will read it back. */
export function send<Wire>(node: Node, value: unknown, { pack, unpack }: Carrier<Wire>): Result<Wire> {
  const reversal = new Reversal()
  const write = (output: unknown): Wire => pack(reversal.input(node, output))
  const same = (a: Wire, b: Wire): boolean => JSON.stringify(a) === JSON.stringify(b)
  try {
    const wire = write(value)
    const received = unpack(wire)
    if (received._tag === 'Left') return received
    if (!reversal.guessed) return right(wire)

    // A function that tidies a value, such as `trim`, changes it once. One that converts it does so each time.
    const tidied = write(received.right)
    if (same(tidied, wire)) return right(wire)
    const again = unpack(tidied)
    return again._tag === 'Right' && same(write(again.right), tidied) ? right(tidied) : rejected(CHANGED)
  } catch (error) {
    if (error instanceof Unsendable) return rejected(error.message, error.path)
    if (isOverflow(error)) return rejected(TOO_DEEP)
    throw error
  }
}
