// Reading and replacing the targets of an fp-ts style traversal, in linear time.
import { defineKey, type Properties } from './keys.js'

/** monocle-ts's `modifyF`, without its higher-kinded types. */
export type ModifyF = (
  applicative: object,
) => (visit: (target: unknown) => unknown) => (whole: unknown) => unknown

const nothing = (): undefined => undefined

/** Never calls the functions that would rebuild the structure. */
const reading = { of: nothing, map: nothing, ap: nothing }

export function targetsOf(modifyF: ModifyF, whole: unknown): unknown[] {
  const targets: unknown[] = []
  modifyF(reading)((target) => void targets.push(target))(whole)
  return targets
}

/** A value, with a function that is yet to be applied to it. `ours` marks a collection that may be extended. */
interface Box {
  readonly value: unknown
  readonly f?: (value: unknown) => unknown
  readonly ours?: boolean
}

const open = ({ value, f }: Box): unknown => (f ? f(value) : value)

const SEED = '\0seed'

/**
 * fp-ts rebuilds an array or a record by copying it once for each element, which is quadratic.
 * So try its step on a one-element stand-in: if all it does is add the element, add that in place.
 */
function extend(step: Box, element: unknown): boolean {
  const isArray = Array.isArray(step.value)
  const grown = (step.f?.(isArray ? [SEED] : { [SEED]: SEED }) as (element: unknown) => Properties)(element)
  const keys = Object.keys(grown)
  const seed = isArray ? '0' : SEED
  const key = keys.find((other) => other !== seed)
  if (keys.length !== 2 || key === undefined || grown[seed] !== SEED || !Object.is(grown[key], element))
    return false
  if (Array.isArray(step.value)) step.value.push(element)
  else defineKey(step.value as Properties, key, element)
  return true
}

const isEmpty = (value: unknown): boolean =>
  Array.isArray(value) ? value.length === 0 : value?.constructor === Object && Object.keys(value).length === 0

/** The identity applicative, but for the shortcut above. */
const rebuilding = {
  of: (value: unknown): Box => ({ value }),
  map: (box: Box, f: (value: unknown) => unknown): Box => ({
    value: open(box),
    f,
    ours: !box.f && !!box.ours,
  }),
  ap(step: Box, argument: Box): Box {
    const element = open(argument)
    if (step.f && (step.ours || isEmpty(step.value))) {
      const value = step.ours ? step.value : Array.isArray(step.value) ? [] : {}
      try {
        if (extend({ value, f: step.f }, element)) return { value, ours: true }
      } catch {
        // The step is of some other kind. The call below is the real one, and throws what it has to.
      }
    }
    return { value: (open(step) as (element: unknown) => unknown)(element) }
  },
}

/** Replaces each target with `f` of it and its position. */
export function modifyTargets(
  modifyF: ModifyF,
  whole: unknown,
  f: (target: unknown, at: number) => unknown,
): unknown {
  let at = 0
  return open(modifyF(rebuilding)((target): Box => ({ value: f(target, at++) }))(whole) as Box)
}
