import type { Evaluate } from '../engine/closures/child.js'
import type { Evaluator } from '../engine/run.js'
import { kindOf } from '../model/issue.js'
import type { Node, Scope } from '../model/node.js'
import { isObject } from '../objects/kinds.js'
import { Implementation, implementationOf } from '../validator/implementation.js'
import type { Accepting } from '../validator/types.js'
import { bound, cellsOf, type Binding } from './cell.js'
import type { ContextValue } from './context.js'

type GivenNode = Scope & { readonly bindings: readonly Binding[]; readonly close: typeof close }

function close({ child, bindings }: GivenNode, evaluate: Evaluate): Evaluator {
  const evaluator = evaluate(child)
  return (value, run, earlier) => bound(bindings, false, evaluator, value, run, earlier)
}

/** To every walk it is a scope that changes nothing. It is written out, because one is made for each request. */
export const givenNode = (child: Node, bindings: readonly Binding[]): GivenNode => ({
  kind: 'scope',
  retypes: child.retypes,
  maps: child.maps,
  changes: child.changes,
  partwise: false,
  size: child.size + 1,
  child,
  bindings,
  close,
})

const without = (all: readonly Binding[], one: Binding): Binding[] => all.filter((other) => other !== one)

type Runner = (input: unknown, second?: unknown, third?: unknown) => unknown

/** Its tree is for use inside another. By itself it calls the runners of `base`, and so shares their compiled code. */
export class Given extends Implementation {
  constructor(
    readonly base: Implementation,
    readonly bindings: readonly Binding[],
  ) {
    super(givenNode(base.node, bindings), base.container)
  }

  private handing(runner: unknown): Runner {
    const cells = cellsOf(this.base.node)
    // A value that this run does not take must not reach another inside it.
    let { bindings } = this
    for (const binding of this.bindings)
      if (!cells.includes(binding.cell)) bindings = without(bindings, binding)
    return (input, second, third) => bound(bindings, true, runner as Runner, input, second, third)
  }

  override get validate(): unknown {
    return this.handing(this.base.validate)
  }

  override get run(): unknown {
    return this.handing(this.base.run)
  }

  override get runNel(): unknown {
    return this.handing(this.base.runNel)
  }

  override get runWith(): unknown {
    return this.handing(this.base.runWith)
  }

  override get run_(): unknown {
    return this.handing(this.base.run_)
  }

  override get check(): unknown {
    return this.handing(this.base.check)
  }

  override get isValid(): unknown {
    return this.handing(this.base.isValid)
  }

  override get runOrThrow(): unknown {
    return this.handing(this.base.runOrThrow)
  }

  override get '~standard'(): unknown {
    const standard = this.base['~standard'] as { readonly validate: unknown }
    return { ...standard, validate: this.handing(standard.validate) }
  }
}

/** What a struct or a refined type has beyond the methods. */
function withMembers(made: Given): Given {
  const { base, bindings } = made
  if (!('fields' in base) && !('prism' in base)) return made
  const { node: _node, container: _container, ...members } = base as object as Record<string, unknown>
  const again =
    (name: string) =>
    (...given: unknown[]): unknown =>
      withMembers(new Given((members[name] as (...given: unknown[]) => Implementation)(...given), bindings))
  return Object.assign(
    made,
    members,
    'fields' in base
      ? { describe: again('describe') }
      : {
          named: again('named'),
          of: made.runOrThrow,
          prism: { ...(members.prism as object), getOption: made.run_ },
        },
  )
}

/**
 * The same validator, with values for its contexts. It is cheap, so make one for each request. An inner `given` wins.
 * @example V.given(team, Plan.of(plan)).check(input)
 */
export function given<V extends Omit<Accepting<unknown, never>, '~async'>>(
  validator: V,
  ...values: readonly ContextValue[]
): V
export function given(validator: unknown, ...values: readonly unknown[]): unknown {
  for (const value of values)
    if (!isObject(value) || !value.cell)
      throw new TypeError(`Expected the value of a context, as in Plan.of(plan), received ${kindOf(value)}`)
  const bindings = values as readonly Binding[]
  if (validator instanceof Given)
    return withMembers(new Given(validator.base, [...bindings, ...validator.bindings]))
  const { stages } = (validator ?? {}) as { stages?: { given(bindings: readonly Binding[]): unknown } }
  return stages ? stages.given(bindings) : withMembers(new Given(implementationOf(validator), bindings))
}
