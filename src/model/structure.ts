// The shape of the tree: a node's children, a chain's head, and what a step reads.
// A walk that is written on these needs no case for a new kind of node.
import * as B from './build.js'
import type { Path } from './failure.js'
import type { Chain, Node } from './node.js'

/** How a child stands to its parent. */
export interface Seat {
  /** The child's input is the parent's, at this path. Absent if it is anything else. */
  readonly at?: Path | undefined
  /** Its output `stays` at that path, is `moved` elsewhere in the parent's, or is `used` by the parent alone. */
  readonly output: 'stays' | 'moved' | 'used'
}

/** The nodes that were linked to make a chain, in order. */
function linksOf(chain: Chain): Node[] {
  const links: Node[] = []
  let link: Node = chain
  for (; link.kind === 'chain'; link = link.first) links.push(link.next)
  return [link, ...links.reverse()]
}

const looks = (node: Node): boolean => node.kind !== 'pass'

/** A node like this one, with `f` of each child in its place. The child of a `lazy` waits until it is asked for. */
export function mapChildren(node: Node, f: (child: Node, seat: Seat) => Node): Node {
  const stays = (child: Node, ...at: Path): Node => f(child, { at, output: 'stays' })
  const moved = (child: Node, at?: Path): Node => f(child, { at, output: 'moved' })
  const used = (child: Node, at?: Path): Node => f(child, { at, output: 'used' })
  switch (node.kind) {
    case 'pass':
    case 'check':
    case 'custom':
    case 'map':
    case 'take':
      return node
    case 'chain': {
      const links = linksOf(node)
      const head = links.findIndex(looks)
      return links.map((link, at) => moved(link, at === head ? [] : undefined)).reduce(B.chain)
    }
    case 'aside':
      return B.aside((node.pairs ? moved : used)(node.child), node.pairs)
    case 'field':
      return B.field(node.key, stays(node.child, node.key))
    case 'each':
      return B.each(
        moved(node.child),
        node.indexed,
        node.keys && { ...node.keys, node: used(node.keys.node) },
      )
    case 'through':
      return B.through(node.optic, moved(node.child), node.indexed)
    case 'gather':
      return B.gather(
        node.parts.map(([slot, part]) => [slot, used(part)]),
        used(node.child),
      )
    case 'join':
      return B.join(moved(node.child), node.beside, node.writes)
    case 'maybe':
      return B.maybe(moved(node.child, node.absent === 'none' ? undefined : []), node)
    case 'either':
      return B.either(moved(node.left), moved(node.right))
    case 'struct':
      return B.struct(
        node.fields.map(([key, child]) => [key, stays(child, key)]),
        node.unknownKeys,
      )
    case 'switch':
      return B.switchOn(
        node.key,
        node.cases.map((each) => ({ ...each, child: stays(each.child) })),
        used(node.otherwise, []),
      )
    case 'if':
      return B.ifValid(used(node.guard, []), stays(node.whenValid), stays(node.whenInvalid), node.sought)
    case 'choice':
      return B.choice(
        node.branches.map((branch) => stays(branch)),
        node,
      )
    case 'scope':
      return B.scope(stays(node.child), node)
    case 'lazy':
      return B.lazy(() => stays(node.resolve()))
  }
}

/** The children of a node, in the order in which they run. It resolves a `lazy`. */
export function childrenOf(node: Node): Node[] {
  if (node.kind === 'lazy') return [node.resolve()]
  const children: Node[] = []
  mapChildren(node, (child) => (children.push(child), child))
  return children
}

/** The first node that looks at the input. A `lazy` may not be ready, so it is left to the caller. */
export function headOf(node: Node): Node {
  if (node.kind === 'scope') return headOf(node.child)
  return node.kind === 'chain' ? (linksOf(node).map(headOf).find(looks) ?? B.pass) : node
}

/** A key that no object has. To read it is to need the object, and none of its fields. */
const SHAPE = /* @__PURE__ */ Symbol()

/** The paths that a step reads of the value so far. The empty path is all of it. */
export function readsOf(step: Node): Path[] {
  if (step.kind === 'field') return [[SHAPE], ...readsOf(step.child).map((rest) => [step.key, ...rest])]
  if (step.kind === 'gather') return childrenOf(step).flatMap(readsOf)
  const reads =
    step.kind === 'aside'
      ? step.pairs
      : step.kind === 'chain'
        ? looks(step.first) || looks(step.next)
        : looks(step)
  return reads ? [[]] : []
}
