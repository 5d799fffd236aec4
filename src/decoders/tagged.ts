import * as B from '../model/build.js'
import type { Issue } from '../model/issue.js'
import type { Node } from '../model/node.js'
import type { Build } from '../focus/edit.js'
import { fromNode, nodeOf } from '../validator/implementation.js'
import type { Decoder, ErrorOf, Output, ValidatorOf } from '../validator/types.js'
import { literalNode } from './values.js'

/** The same decoder with the tag among its fields, so that a struct neither drops it nor reports it. */
function knowing(node: Node, key: string): Node {
  const inner = (child: Node): Node => knowing(child, key)
  switch (node.kind) {
    case 'struct':
      return node.fields.some(([name]) => name === key)
        ? node
        : B.struct([[key, B.pass], ...node.fields], node.unknownKeys)
    case 'chain': {
      const steps: Node[] = []
      let head: Node = node
      for (; head.kind === 'chain'; head = head.first) steps.push(head.next)
      // After `unknown`, it is the next step that gets the object.
      const first = head.kind === 'pass' ? B.chain(head, inner(steps.pop() ?? head)) : inner(head)
      return steps.reduceRight(B.chain, first)
    }
    case 'maybe':
      return B.maybe(inner(node.child), node)
    case 'scope':
      return B.scope(inner(node.child), node)
    case 'choice':
      return B.choice(node.branches.map(inner), node)
    case 'switch':
      return B.switchOn(
        node.key,
        node.cases.map(([tag, child]) => [tag, inner(child)]),
        node.otherwise,
      )
    case 'lazy':
      return B.lazy(() => inner(node.resolve()))
    default:
      return node
  }
}

/** Whether the tag is sure to reach the output: no step after the struct makes a new object. */
function keepsKeys(node: Node): boolean {
  for (; node.kind === 'chain'; node = node.first)
    if (node.next.retypes && node.next.kind !== 'field') return false
  return node.kind === 'struct'
}

type WithTag<K extends string, Tag, Out> = Out extends unknown
  ? Build<Record<K, Tag> & Out, Record<K, Tag> & Omit<Out, K>>
  : never

type Tagged<K extends string, Vs> = {
  [Tag in keyof Vs]: WithTag<K, Tag extends number ? `${Tag}` : Tag, Output<Vs[Tag]>>
}[keyof Vs]

/**
 * A union of objects, told apart by the string at `key`. Only the chosen branch runs, and the tag stays in the output.
 * @example V.tagged('kind', { card: V.struct({ number: V.string }), bank: V.struct({ iban: V.string }) })
 */
export function tagged<
  K extends string,
  Vs extends Readonly<Record<string, ValidatorOf<unknown, unknown, object>>>,
>(key: K, branches: Vs): Decoder<Tagged<K, Vs>, Issue | ErrorOf<Vs[keyof Vs]>> {
  const cases = Object.entries(branches).map(([tag, branch]): [string, Node] => {
    const node = knowing(nodeOf(branch), key)
    const putBack = B.field(key, B.constant(tag))
    return [tag, keepsKeys(node) ? node : B.chain(node, putBack)]
  })
  // With no branch to run, nothing is known of the other fields: the whole is a hole.
  const noTag = B.struct([[key, literalNode(Object.freeze(Object.keys(branches)))]], 'keep')
  return fromNode(B.switchOn(key, cases, B.scope(noTag, { seals: true })))
}
