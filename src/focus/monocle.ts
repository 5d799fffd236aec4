// monocle-ts optics and fp-ts traversables, recognised by their members: nothing is imported from either.
import type { Option } from 'fp-ts/lib/Option.js'
import type { Optic } from '../model/node.js'
import { recoverPaths, type Modify } from './recover.js'
import { modifyTargets, targetsOf, type ModifyF } from './traverse.js'

/** The members of a `Lens`, `Iso`, `Optional`, `Prism` or `Traversal`, pipeable or class-based. */
interface Monocle {
  readonly get?: (whole: unknown) => unknown
  readonly getOption?: (whole: unknown) => Option<unknown>
  readonly set?: (value: unknown) => (whole: unknown) => unknown
  readonly reverseGet?: (value: unknown) => unknown
  readonly modifyF?: ModifyF
}

export const optionTargets = (option: Option<unknown>): unknown[] =>
  option._tag === 'Some' ? [option.value] : []

function recovering(targets: Optic['targets'], modify: Modify, many: boolean): Optic {
  return {
    targets,
    replace: (whole, values) => modify(whole, (_, at) => values[at]),
    paths: (whole, wanted) => recoverPaths(modify, whole, wanted) ?? [],
    places: (whole) => recoverPaths(modify, whole),
    reshapes: false,
    many,
  }
}

const traversing = (modifyF: ModifyF): Optic =>
  recovering(
    (whole) => targetsOf(modifyF, whole),
    (whole, f) => modifyTargets(modifyF, whole, f),
    true,
  )

/** `undefined` if the value is no optic. */
export function fromMonocle({ get, getOption, set, reverseGet, modifyF }: Monocle): Optic | undefined {
  if (modifyF) return traversing(modifyF)
  const targets = get
    ? (whole: unknown) => [get(whole)]
    : getOption && ((whole: unknown) => optionTargets(getOption(whole)))
  const put = reverseGet ?? (set && ((value: unknown, whole: unknown) => set(value)(whole)))
  if (!targets || !put) return undefined
  const modify: Modify = (whole, f) => targets(whole).reduce((_, target) => put(f(target, 0), whole), whole)
  return recovering(targets, modify, false)
}

export interface AnyTraversable {
  readonly traverse: (applicative: object) => (whole: unknown, visit: (target: unknown) => unknown) => unknown
}

export const fromTraversable = ({ traverse }: AnyTraversable, reshapes: boolean): Optic => ({
  ...traversing((applicative) => (visit) => (whole) => traverse(applicative)(whole, visit)),
  reshapes,
  isGeneric: true,
})
