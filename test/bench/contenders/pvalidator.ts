import * as V from 'pvalidator-ts'
import { countPaths, mapValues, type Contender, type Shape } from '../shape.js'

type Any = V.Decoder<unknown, unknown>

const rulesOf = (shape: Shape): unknown[] =>
  shape.is === 'string'
    ? [shape.min && V.minLength(shape.min), shape.pattern && V.matches(shape.pattern)]
    : shape.is === 'number' || shape.is === 'integer'
      ? [shape.min !== undefined && V.gteq(shape.min), shape.max !== undefined && V.lteq(shape.max)]
      : []

const withRules = (start: Any, shape: Shape) =>
  rulesOf(shape).reduce<Any>((v, rule) => (rule ? v.andThen(rule as Any) : v), start)

const withFits = (v: Any) =>
  (v as V.Decoder<{ maxLines: number; lines: unknown[] }>).has2(
    'maxLines',
    'lines',
    V.rule(([max, lines]) => lines.length <= max, 'too many lines'),
  )

/** A lens chain, which trusts the types. */
function typed(shape: Shape): Any {
  if (shape.is === 'some') return typed(shape.of).required() as Any
  if (shape.is === 'array') return typed(shape.of).over() as Any
  if (shape.is !== 'object') return withRules(V.unknown, shape)
  const chain = Object.entries(shape.fields).reduce<Any>(
    (v, [key, field]) => (v as V.Decoder<{ key: unknown }>).has(key as 'key', typed(field)),
    V.unknown,
  )
  return shape.fits ? withFits(chain) : chain
}

export const build: Contender = ({ name, shape: root, mode }) => {
  const struct = { loose: V.looseStruct, strip: V.struct, strict: V.strictStruct }[mode]
  function decoder(shape: Shape): Any {
    // prettier-ignore
    switch (shape.is) {
      case 'self': return V.lazy(() => v)
      case 'literal': return V.literal(...shape.values)
      case 'array': return V.array(decoder(shape.of))
      case 'nullable': case 'some': return decoder(shape.of).nullable()
      case 'object': return (shape.fits ? withFits : (same: Any) => same)(struct(mapValues(shape.fields, decoder)))
      case 'tagged': return V.tagged('kind', Object.fromEntries(shape.of.map(({ fields: { kind, ...rest } }) => [(kind as { values: string[] }).values.join(), struct(mapValues(rest, decoder))])))
      default: return withRules(V[shape.is], shape)
    }
  }
  const v: Any = name.endsWith('typed') ? typed(root) : decoder(root)
  return (input) => {
    const result = v.check(input)
    return result._tag === 'Right' ? result.right : countPaths(result.left, ({ path }) => path)
  }
}
