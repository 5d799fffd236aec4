import type { Path } from '../../model/failure.js'
import type { Gather, Node, Tuple } from '../../model/node.js'
import { isKeys } from '../../focus/reach.js'
import { anyOf, block, define, inside, lines, type Site } from './code.js'
import { expectObject, read, slotOf, type Fields } from './fields.js'

/** A step over several parts that are all reached by keys. */
interface KeyedGather {
  readonly paths: readonly Path[]
  readonly tuple: Tuple
}

export function keyed(node: Node): KeyedGather | undefined {
  if (node.kind !== 'gather') return undefined
  const last = []
  let tuple: Gather['child'] = node.child
  for (; tuple.kind === 'field'; tuple = tuple.child) last.push(tuple.key)
  const paths = [...node.parts, last]
  // Post-processing would have to know of earlier failures, which is a job for closures.
  const isSimple =
    tuple.kind === 'tuple' && !node.maps && paths.every((path) => isKeys(path) && path.length > 0)
  return isSimple ? { paths: paths as Path[], tuple: tuple as Tuple } : undefined
}

/** @param otherwise Runs the step where a path leads into a field that has holes. */
export function gather(
  { paths, tuple }: KeyedGather,
  fields: Fields,
  site: Site,
  otherwise: () => string,
): string {
  const { bind, emit } = site.scope
  const slots = paths.map((path) => slotOf(fields, path[0] ?? '', site))
  const parts: string[] = []

  // Each part is read only if those before it were usable.
  function from(at: number): string {
    const [path = [], [{ now }]] = [paths[at], slots[at] as (typeof slots)[number]]
    let [place, part, code] = [site, now.value, '']
    path.forEach((key, depth) => {
      if (depth > 0) {
        const next = define(site, 'part', read(site.scope, part, key))
        code = lines(code, expectObject(place, part), next.code)
        part = next.value
      }
      place = inside(place, bind(key))
    })
    parts.push(part)
    if (at < paths.length - 1) code = lines(code, from(at + 1))
    else {
      const all = define(site, 'parts', `[${parts.join(', ')}]`)
      code = lines(code, all.code, emit(tuple.child, all.value, { ...place, need: 'nothing' }).code)
    }
    return now.hole ? block(`if (!(${now.hole}))`, code) : code
  }

  const deep = anyOf(slots.map(([{ now }], at) => (paths[at]?.length === 1 ? undefined : now.hole)))
  return lines(
    ...slots.map(([, code]) => code),
    deep ? lines(block(`if (${deep})`, otherwise()), block('else', from(0))) : from(0),
  )
}
