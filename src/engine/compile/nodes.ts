// Code for the kinds of node that gain from it. The others keep their evaluators, with compiled children.
import type * as N from '../../model/node.js'
import { stepsOf } from '../../model/steps.js'
import { freshCopy } from '../../objects/collection.js'
import { isObject } from '../../objects/kinds.js'
import { retagger } from '../closures/switch.js'
import { Incomplete, someOf } from '../holes.js'
import type { Evaluator } from '../run.js'
import { call, called, fail, misshapen } from './calls.js'
import { chain, checkGuard, readsInput } from './chain.js'
import {
  after,
  block,
  box,
  choose,
  define,
  differ,
  holed,
  inside,
  lines,
  unchanged,
  type Arm,
  type Code,
  type Site,
} from './code.js'
import { failsCheck, isAbsent, isList, isNoStruct } from './conditions.js'
import { expectObject, read } from './fields.js'
import { gather, join } from './gather.js'
import { skipper } from './predicate.js'

function each(node: N.Each, x: string, site: Site): Code {
  const { bind, emit, name } = site.scope
  const [at, copy, hole] = [name('index'), name('output'), name('hole')]
  const element = define(site, 'element', `${x}[${at}]`)
  const result = emit(node.child, element.value, {
    ...inside(site, at),
    index: node.indexed ? at : undefined,
  })
  const boxed = site.need === 'parts' && result.hole !== undefined
  const output = boxed ? box(result) : result.value
  const writes = site.need !== 'nothing' && output !== element.value
  const skip = skipper(node.child)
  const next = skip ? `(${at} = ${bind(skip)}(${x}, ${at}))` : at
  const code = lines(
    writes && `let ${copy} = ${x};`,
    result.hole && `let ${hole} = false;`,
    block(
      `for (let ${at} = 0; ${next} < ${x}.length; ${at}++)`,
      element.code,
      result.code,
      result.hole && `if (${result.hole}) ${hole} = true;`,
      writes &&
        block(
          `if ${differ(output, element.value)}`,
          `if (${copy} === ${x}) ${copy} = [...${x}];`,
          `${copy}[${at}] = ${output};`,
        ),
    ),
    boxed && `if (${hole}) ${copy} = new Incomplete(${copy});`,
  )
  const array: Code = { code, value: writes ? copy : x, hole: result.hole && hole, boxed }
  const other = called(node, x, site)
  // Where the elements are only checked, the output of any other collection is its input too.
  return choose(site, x, [
    [`${isList(x)}${writes ? ` && ${x}.constructor === Array` : ''}`, array],
    [undefined, writes ? other : { code: other.code, value: x, hole: result.hole && other.hole }],
  ])
}

function maybe(node: N.Maybe, x: string, site: Site): Code {
  const { absent, otherwise, wraps } = node
  const { bind, emit } = site.scope
  const isOption = absent === 'none'
  const missing = !otherwise
    ? unchanged(x)
    : 'value' in otherwise
      ? define(
          site,
          'fallback',
          !wraps && isObject(otherwise.value)
            ? `${bind(freshCopy)}(${bind(otherwise.value)})`
            : bind(otherwise.value),
        )
      : holed(x, fail(site, otherwise.error, x, node))

  const inner = isOption ? define(site, 'inner', `${x}.value`) : unchanged(x)
  let present = after(inner.code, emit(node.child, inner.value, site))
  if (isOption && present.value === inner.value) present = { ...present, unlike: x }
  if (wraps) {
    const boxed = site.need === 'parts' && present.boxed
    const whole = `{ _tag: "Some", value: ${present.value} }`
    const some = boxed ? `${present.hole ?? ''} ? ${bind(someOf)}(${present.value}) : ${whole}` : whole
    const wrapped =
      isOption && present.value === inner.value
        ? unchanged(x)
        : define(site, 'option', isOption ? `${differ(present.value, inner.value)} ? ${some} : ${x}` : some)
    present = { ...after(present.code, wrapped), hole: present.hole, boxed }
  }
  const arms: Arm[] = isOption
    ? [
        [`${x}?._tag === "Some"`, present],
        [undefined, after(block(`if (${x}?._tag !== "None")`, misshapen(site, 'Option', x)), missing)],
      ]
    : [
        [isAbsent(absent, x), missing],
        [undefined, present],
      ]
  return choose(site, x, arms)
}

function filter({ key, guard, child }: N.Filter, x: string, site: Site): Code {
  const subject =
    key === undefined
      ? unchanged(x)
      : after(expectObject(site, x), define(site, 'tag', read(site.scope, x, key)))
  const passes = `!${failsCheck(guard, subject.value, site.scope)}`
  return after(
    subject.code,
    choose(site, x, [
      [passes, site.scope.emit(child, x, site)],
      [undefined, unchanged(x)],
    ]),
  )
}

function either(node: N.Either, x: string, site: Site): Code {
  const side = (tag: string, key: 'left' | 'right'): Arm => {
    const content = define(site, key, `${x}.${key}`)
    return [`${x}?._tag === "${tag}"`, after(content.code, site.scope.emit(node[key], content.value, site))]
  }
  return choose(site, x, [
    side('Left', 'left'),
    side('Right', 'right'),
    [undefined, holed(x, misshapen(site, 'Either', x))],
  ])
}

function switchOn({ key, cases, otherwise }: N.Switch, x: string, site: Site): Code {
  const { bind, emit } = site.scope
  const found = define(site, 'tag', `${isNoStruct(x)} ? undefined : ${read(site.scope, x, key)}`)
  const arms = cases.map(({ tag, child, retags }): Arm => {
    const result = emit(child, x, site)
    const output = define(site, 'tagged', `${bind(retagger(key, tag, { Incomplete }))}(${box(result)})`)
    const tagged = { ...after(result.code, output), hole: result.hole, boxed: true }
    return [`${found.value} === ${bind(tag)}`, retags && site.need !== 'nothing' ? tagged : result]
  })
  return after(found.code, choose(site, x, [...arms, [undefined, emit(otherwise, x, site)]]))
}

/** Calls the inner function directly, but for the outermost call and one too deep, where the node has more to do. */
function lazy(node: N.Lazy, x: string, site: Site): Code {
  const { bind, evaluatorOf, run } = site.scope
  const target: { run: Evaluator } = {
    run: (...given) => (target.run = evaluatorOf(node.resolve()))(...given),
  }
  const direct = call(`${bind(target)}.run`, node, x, site, undefined, 'run.depth--;')
  return choose(site, x, [
    [`${run}.depth > 0 && run.depth < run.maxDepth`, after('run.depth++;', direct)],
    [undefined, called(node, x, site)],
  ])
}

/** The code for a node, or `undefined` if it is best left to its evaluator. */
export function codeFor(node: N.Node, x: string, site: Site): Code | undefined {
  const { bind, emit } = site.scope
  switch (node.kind) {
    case 'pass':
      return unchanged(x)
    case 'check':
      return choose(site, x, [checkGuard(node, x, site), [undefined, unchanged(x)]])
    case 'map':
      return define(site, 'mapped', `${bind(node.f)}(${x})`)
    case 'chain':
      return chain(stepsOf(node), x, site)
    case 'field':
    case 'struct':
      return chain([node], x, site)
    case 'gather':
      return readsInput(node) || node.otherwise
        ? undefined
        : unchanged(
            x,
            gather(node, site, (step, at) => emit(step, x, at)),
          )
    case 'take':
      return site.take && unchanged(x, site.take(x))
    case 'join':
      return join(node, x, site)
    case 'either':
      return either(node, x, site)
    case 'each':
      return node.keys ? undefined : each(node, x, site)
    case 'maybe':
      return maybe(node, x, site)
    case 'switch':
      return switchOn(node, x, site)
    case 'through': {
      if (!node.optic.getter) return undefined
      const part = define(site, 'part', `${bind(node.optic.getter)}(${x})`)
      return unchanged(x, lines(part.code, emit(node.child, part.value, { ...site, need: 'nothing' }).code))
    }
    case 'scope': {
      if (!node.under) return undefined
      return emit(
        node.child,
        x,
        node.under.reduce((outer, key) => inside(outer, bind(key)), site),
      )
    }
    case 'lazy':
      return lazy(node, x, site)
    case 'filter':
      return filter(node, x, site)
    case 'custom':
    case 'collect':
    case 'aside':
    case 'if':
    case 'choice':
      return undefined
  }
  return node satisfies never
}
