// A post-processing function runs only if its result is read. The engines need not know:
// they are given a tree without the functions whose results nobody reads.
import * as B from './build.js'
import type { Path } from './failure.js'
import type { Chain, Node, Struct } from './node.js'
import { below, including, insert, type PathSet, type Trie } from './path-set.js'

const pruned = new WeakMap<Node, Node>()

/** A tree with the same failures as `node`, for a caller that ignores the output. */
export function unread(node: Node): Node {
  if (!node.maps) return node
  let result = pruned.get(node)
  if (!result) pruned.set(node, (result = prune(node, undefined)))
  return result
}

/** A tree whose output is right at the paths that are `read`, and need not be elsewhere. */
const readAt = (node: Node, read: PathSet): Node =>
  !read ? unread(node) : !node.maps || read.includes(true) ? node : prune(node, read)

/** It still counts as retyping: skipped, it must leave the hole that the whole tree would, or errors would differ. */
const prune = (node: Node, read: PathSet): Node => ({ ...rebuild(node, read), retypes: node.retypes })

function rebuild(node: Node, read: PathSet): Node {
  const same = (child: Node): Node => readAt(child, read)
  const entries = (list: Struct['fields'], at: (key: string) => PathSet): Struct['fields'] =>
    list.map(([key, child]) => [key, readAt(child, at(key))])

  switch (node.kind) {
    case 'chain':
      return pruneChain(node, read)
    case 'field':
      return B.field(node.key, readAt(node.child, below(read, node.key)))
    case 'struct':
      return B.struct(
        entries(node.fields, (key) => below(read, key)),
        node.unknownKeys,
      )
    case 'switch':
      return B.switchOn(
        node.key,
        entries(node.cases, () => read),
        node.otherwise,
      )
    case 'if':
      return B.ifValid(node.guard, same(node.whenValid), same(node.whenInvalid))
    case 'choice':
      return B.choice(node.branches.map(same), node)
    case 'scope':
      return B.scope(same(node.child), node)
  }
  // The other kinds move values about, so any reading counts as reading all.
  if (read) return node
  switch (node.kind) {
    case 'map':
      return B.pass
    case 'aside':
      return B.aside(unread(node.child))
    case 'each':
      return B.each(unread(node.child), node.indexed, node.keys)
    case 'through':
      return B.through(
        { ...node.optic, replace: undefined, reshapes: false },
        unread(node.child),
        node.indexed,
      )
    case 'tuple':
      return B.tuple(unread(node.child), false)
    case 'maybe':
      return B.maybe(unread(node.child), node)
    case 'lazy':
      return B.lazy(() => unread(node.resolve()))
    default:
      return node
  }
}

/** Walks back from the last step, collecting what the steps after each one read. */
function pruneChain(root: Chain, read: PathSet): Node {
  const steps: Node[] = []
  let later: Trie | undefined
  let link: Node = root
  for (; link.kind === 'chain' && link.maps; link = link.first) {
    const step = readAt(link.next, including(read, later))
    for (const path of readsOf(step)) later = insert(later, path)
    steps.push(step)
  }
  return steps.reduceRight(B.chain, readAt(link, including(read, later)))
}

/** A key that no object has. To read it is to need the object, and none of its fields. */
const SHAPE = /* @__PURE__ */ Symbol()

/** The paths that a step reads of the value so far. */
function readsOf(step: Node): Path[] {
  if (step.kind === 'pass') return []
  if (step.kind === 'aside') return step.pairs ? [[]] : []
  if (step.kind === 'field') return [[SHAPE], ...readsOf(step.child).map((rest) => [step.key, ...rest])]
  if (step.kind === 'chain' && step.first.kind === 'pass' && step.next.kind === 'pass') return []
  if (step.kind !== 'gather') return [[]]
  const parts = step.parts.filter((part) => typeof part !== 'function')
  return [...parts.map((part) => ('targets' in part ? [] : part)), ...readsOf(step.child)]
}
