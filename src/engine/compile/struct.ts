import type { Node, Struct } from '../../model/node.js'
import { headOf } from '../../model/structure.js'
import { notAnObject, unknownKey } from '../closures/struct.js'
import { fail } from './calls.js'
import { holed, inside, lines, type Arm, type Site } from './code.js'
import { isNoStruct } from './conditions.js'
import { forUnknownKeys, open, slotOf, type Fields } from './fields.js'

export const structGuard = (node: Struct, x: string, site: Site): Arm => [
  isNoStruct(x),
  holed(x, fail(site, notAnObject, x, node)),
]

/** Whether a node is sure to leave a hole for `undefined`. */
function needsValue(field: Node): boolean {
  const node = headOf(field)
  if (node.kind === 'maybe') return node.absent === 'null' && needsValue(node.child)
  return node.kind === 'check'
    ? node.narrows && node.leaf?.pure === true && !node.test(undefined)
    : node.kind === 'struct' || node.kind === 'switch'
}

/** Decodes the fields of an object into slots. */
export function openStruct(node: Struct, object: string, site: Site): [Fields, string] {
  const { bind, emit } = site.scope
  const [fields, opening] = open(object, site, node.unknownKeys === 'drop' ? node : undefined)
  const decoded = node.fields.map(([key, child]) => {
    const [slot, code] = slotOf(fields, key, site, needsValue(child))
    slot.now = emit(child, slot.was, inside(site, bind(key)))
    return lines(code, slot.now.code)
  })
  const report = (key: string): string => fail(inside(site, key), unknownKey, 'null', node)
  return [
    fields,
    lines(
      opening,
      ...decoded,
      node.unknownKeys === 'report' && forUnknownKeys(node, object, site.scope, report),
    ),
  ]
}
