// Where a context's value lies during a run. A run is synchronous, so it is enough to set it before and restore it after.
import type { Node } from '../model/node.js'
import { childrenOf } from '../model/structure.js'

/** In a cell: no run under way has this context, or one has it by a default that is not made yet. */
export const NONE = /* @__PURE__ */ Symbol.for('pvalidator-ts: no context')
const DEFAULT = /* @__PURE__ */ Symbol.for('pvalidator-ts: default context')

export interface Cell {
  readonly name: string
  readonly makeDefault: (() => unknown) | undefined
  value: unknown
  /** The value is meant for the run that is about to start. Otherwise it belongs to one around it. */
  isHanded: boolean
}

export interface Binding {
  readonly cell: Cell
  readonly value: unknown
}

const missing = ({ name }: Cell): TypeError =>
  new TypeError(`The context '${name}' has no value in this run; supply one with given`)

export function read(cell: Cell): unknown {
  const { value } = cell
  if (value !== NONE && value !== DEFAULT) return value
  if (!cell.makeDefault) throw missing(cell)
  const made = cell.makeDefault()
  if (value === DEFAULT) cell.value = made
  return made
}

type Call<T> = (first: never, second: never, third: never) => T

/** Calls `f` with these values in their cells. A later binding wins. The arguments spare each request a closure. */
export function bound<T>(
  bindings: readonly Binding[],
  isHanded: boolean,
  f: Call<T>,
  first?: unknown,
  second?: unknown,
  third?: unknown,
  at = 0,
): T {
  const binding = bindings[at]
  if (!binding) return f(first as never, second as never, third as never)
  const { cell } = binding
  const { value } = cell
  cell.value = binding.value
  cell.isHanded = isHanded
  try {
    return bound(bindings, isHanded, f, first, second, third, at + 1)
  } finally {
    cell.value = value
    cell.isHanded = false
  }
}

/** Starts a run that reads these cells. It has the values that were handed to it, and none of a run around it. */
export function entering<T>(cells: readonly Cell[], f: Call<T>, first?: unknown, second?: unknown): T {
  let others: Binding[] | undefined
  for (const cell of cells) {
    if (cell.isHanded) cell.isHanded = false
    else if (cell.makeDefault) (others ??= []).push({ cell, value: DEFAULT })
    else throw missing(cell)
  }
  return others
    ? bound(others, false, f, first, second)
    : f(first as never, second as never, undefined as never)
}

/** The node that gives a context, and a warning, which hides its validator from every other walk. */
export type Marked = Node & {
  readonly bindings?: readonly Binding[]
  readonly warns?: Node
}

/** A `lazy` that builds a new validator at each level never ends. A context behind so many is missed only until it is read. */
const MOST_LAZY = 100

function search(root: Node, withWarnings: boolean, unless?: Cell): Set<Cell> {
  const cells = new Set<Cell>()
  const nodes = new Set<Marked>([root])
  let lazies = 0
  for (const node of nodes) {
    if (node.kind === 'through' && node.optic.context) cells.add(node.optic.context as Cell)
    if (node.bindings?.some(({ cell }) => cell === unless) || (node.kind === 'lazy' && ++lazies > MOST_LAZY))
      continue
    if (withWarnings && node.warns) nodes.add(node.warns)
    try {
      for (const child of childrenOf(node)) nodes.add(child)
    } catch {
      // A `lazy` whose validator is not defined yet. If a run ever reaches it, it will throw there.
    }
  }
  return cells
}

const known = /* @__PURE__ */ [new WeakMap<Node, Cell[]>(), new WeakMap<Node, Cell[]>()] as const

/** The contexts that a tree reads outside any `given` of its own. */
export function cellsOf(root: Node, withWarnings = false): readonly Cell[] {
  const cache = known[withWarnings ? 1 : 0]
  let cells = cache.get(root)
  if (!cells) {
    cells = [...search(root, withWarnings)].filter((cell) => search(root, withWarnings, cell).has(cell))
    cache.set(root, cells)
  }
  return cells
}
