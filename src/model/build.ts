// One builder for each kind of node. Each takes constant time, however large its children are.
import type { Key } from './failure.js'
import type { Leaf } from './leaf.js'
import type * as N from './node.js'
import type { Node, Traits } from './node.js'

type Options<T extends Node, Given extends keyof T = never> = Omit<T, 'kind' | keyof Traits | Given>

function traits(children: readonly Node[], retypes = children.some((child) => child.retypes)): Traits {
  const maps = children.some((child) => child.maps)
  return { retypes, maps, size: children.reduce((sum, child) => sum + child.size, 1) }
}

/** Whether a node copes with holes in its value. Any other kind is skipped when it meets one. */
export const isPartwise = (node: Node): boolean =>
  node.kind === 'chain'
    ? node.partwise === true
    : node.kind === 'field' ||
      node.kind === 'each' ||
      node.kind === 'through' ||
      node.kind === 'gather' ||
      node.kind === 'aside'

const isPlain = (node: Node): boolean => (node.kind === 'chain' ? node.plain : !isPartwise(node))

export const pass: N.Pass = { kind: 'pass', retypes: false, maps: false, size: 1 }

/** Ends a focus that is run only to find its parts. It claims to map, so as to hear of earlier failures. */
export const part: N.Pass = { kind: 'pass', retypes: false, maps: true, size: 1 }

export const check = (test: N.Check['test'], error: unknown, leaf?: Leaf, narrows = false): N.Check => ({
  kind: 'check',
  retypes: narrows,
  maps: false,
  size: 1,
  test,
  error,
  narrows,
  leaf,
})

export const custom = (run: N.Custom['run'], converts: boolean, leaf?: Leaf): N.Custom => ({
  kind: 'custom',
  ...traits([], converts),
  run,
  converts,
  leaf,
})

export const map = (f: N.Map['f'], always = false): N.Map => ({
  kind: 'map',
  ...traits([], true),
  maps: true,
  f,
  always,
})

export const chain = (first: Node, next: Node): N.Chain => ({
  kind: 'chain',
  retypes: first.retypes || next.retypes,
  maps: first.maps || next.maps,
  size: first.size + next.size,
  first,
  next,
  plain: isPlain(first) && !isPartwise(next),
})

/** Makes a chain of one step, which looks at a part. Every validator's root focuses on the whole. */
export const whole = (step: Node): Node => chain(pass, step)

export const aside = (child: Node, pairs = false): N.Aside => ({
  kind: 'aside',
  ...traits([child], pairs),
  maps: pairs && child.maps,
  child,
  pairs,
})

export const field = (key: Key, child: Node): N.Field => ({ kind: 'field', ...traits([child]), key, child })

export const each = (child: Node, indexed = false, keys?: N.Each['keys']): N.Each => ({
  kind: 'each',
  ...traits(keys ? [child, keys.node] : [child]),
  child,
  indexed,
  keys,
})

export const through = (optic: N.Optic, child: Node, indexed = false): N.Through => ({
  kind: 'through',
  ...traits([child], optic.reshapes),
  optic,
  child,
  indexed,
})

export const gather = (parts: readonly N.Focus[], child: Node): N.Gather => ({
  kind: 'gather',
  ...traits([child.kind === 'aside' ? child.child : child], false),
  parts,
  child,
})

export const tuple = (child: Node, writes: boolean): N.Tuple => ({
  kind: 'tuple',
  ...traits([child], writes),
  child,
})

export const maybe = (child: Node, options: Options<N.Maybe, 'child'>): N.Maybe => ({
  ...options,
  kind: 'maybe',
  ...traits([child], child.retypes || options.otherwise !== undefined),
  child,
})

const nodesOf = (entries: N.Struct['fields']): Node[] => entries.map(([, node]) => node)

export const struct = (fields: N.Struct['fields'], unknownKeys: N.Struct['unknownKeys']): N.Struct => ({
  kind: 'struct',
  ...traits(nodesOf(fields), true),
  fields,
  unknownKeys,
})

export const switchOn = (key: string, cases: N.Switch['cases'], otherwise?: Node): N.Switch => ({
  kind: 'switch',
  ...traits(nodesOf(cases), true),
  key,
  cases,
  otherwise,
})

export const ifValid = (guard: Node, whenValid: Node, whenInvalid: Node): N.If => ({
  kind: 'if',
  ...traits([guard, whenValid, whenInvalid], whenValid.retypes || whenInvalid.retypes),
  guard,
  whenValid,
  whenInvalid,
})

export const choice = (branches: readonly Node[], options: Options<N.Choice, 'branches'>): N.Choice => ({
  ...options,
  kind: 'choice',
  ...traits(branches),
  branches,
})

export const scope = (child: Node, options: Options<N.Scope, 'child'>): N.Scope => ({
  ...options,
  kind: 'scope',
  ...traits([child], child.retypes || (options.seals ?? options.encoder) !== undefined),
  child,
})

export function lazy(make: () => Node): N.Lazy {
  let node: Node | undefined
  // What is inside cannot be known yet, so assume the most.
  return { kind: 'lazy', retypes: true, maps: true, size: 1, resolve: () => (node ??= make()) }
}

/** Gives one value, whatever it is given. */
export const constant = (value: unknown): N.Map => map(() => value, true)

export const described = (node: Node, description: N.Description): Node =>
  chain(node, { ...pass, description })
