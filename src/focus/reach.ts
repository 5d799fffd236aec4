// From a focus as the user wrote it to the steps that reach its part.
import * as B from '../model/build.js'
import type { Path } from '../model/failure.js'
import { kindOf } from '../model/issue.js'
import type { Node, Optic } from '../model/node.js'
import { readOnly } from '../model/unread.js'
import { elementsOf, nth, type Collection } from './collection.js'
import { isObject } from './keys.js'
import { fromMonocle } from './monocle.js'

/** A focus, whichever way the user wrote it: keys, a function of the input, or an optic. */
type Focus = Path | ((input: unknown) => unknown) | Optic

const isKey = (key: unknown): boolean => ['string', 'number', 'symbol'].includes(typeof key)

const isKeys = (focus: Focus): focus is Path => Array.isArray(focus)

export function toOptic(written: unknown, expected = 'an optic'): Optic {
  const optic = isObject(written) && ((written.optic as Optic | undefined) ?? fromMonocle(written))
  if (optic) return optic
  throw new TypeError(`Expected ${expected}, received ${kindOf(written)}`)
}

export function toFocus(written: unknown): Focus {
  const keys: unknown[] = Array.isArray(written) ? [...(written as unknown[])] : [written]
  if (keys.every(isKey)) return keys as Path
  return typeof written === 'function'
    ? (written as Focus)
    : toOptic(written, 'a key, a key path, an optic or a function')
}

/** The same focus, never written to. */
export const reading = (focus: Focus): Focus =>
  typeof focus === 'function' || isKeys(focus) ? focus : readOnly(focus)

const isTraversal = (focus: Focus): focus is Optic => 'many' in focus && focus.many

const reader = (get: (whole: unknown) => unknown, paths: Optic['paths'], places: Optic['places']): Optic => ({
  targets: (whole) => [get(whole)],
  paths,
  places,
  reshapes: false,
  many: false,
})

const readerAt = (get: (whole: unknown) => unknown, path: Path): Optic => {
  const paths = (): Path[] => [path]
  return reader(get, paths, paths)
}

/** The step that runs `child` on the part. */
export const onPart = (focus: Focus, child: Node): Node =>
  typeof focus === 'function'
    ? B.aside(B.through({ ...readerAt(focus, []), getter: focus }, child))
    : isKeys(focus)
      ? focus.reduceRight((inner, key) => B.field(key, inner), child)
      : B.through(focus, child)

/** The step that runs `child` on each element of the part, or on each target of a traversal. */
export const onElements = (focus: Focus, child: Node, indexed = false): Node =>
  isTraversal(focus) ? B.through(focus, child, indexed) : onPart(focus, B.each(child, indexed))

/** The step that runs `child` on the `Option` of one target. `missing` is the path when there is none. */
export function onTarget(optic: Optic, index: number, child: Node, missing?: Path): Node {
  const paths: Optic['paths'] = (whole) => [optic.paths(whole, new Set([index]))[index] ?? missing]
  const places: Optic['places'] = (whole) => [optic.places(whole)?.[index]]
  return B.through(
    reader((whole) => nth(optic.targets(whole), index), paths, places),
    child,
  )
}

/** The step that runs `child` on the `Option` of one element of the part. */
export function onIndex(focus: Focus, index: number, child: Node): Node {
  if (isTraversal(focus)) return onTarget(focus, index, child, [index])
  const element = readerAt((collection) => nth(elementsOf(collection as Collection), index), [index])
  return onPart(reading(focus), B.through({ ...element, index }, child))
}

/** The step that runs `child` on a tuple: the parts, and then each value that `on` finds at the last of the foci. */
export function onSeveral(written: readonly unknown[], child: Node, on: typeof onPart = onPart): Node {
  const foci = written.map((focus) => reading(toFocus(focus)))
  const last = foci.pop() ?? toFocus(undefined)
  return B.gather(
    foci.map((focus, slot) => [slot, onPart(focus, B.take)]),
    on(last, B.join(child, foci.length)),
  )
}
