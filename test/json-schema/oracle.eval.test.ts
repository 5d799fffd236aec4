import { Ajv } from 'ajv'
import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { toJsonSchema } from 'pvalidator-ts/json-schema'
import { describe, expect, test } from 'vitest'
import { compile, TARGETS } from './ajv.js'
import { validators } from './generate.js'

/** `undefined` for a value outside the input type, such as a number where an `Option` belongs. */
function outcome(validator: V.Decoder<unknown, unknown>, value: unknown) {
  try {
    return validator.check(value)
  } catch (error) {
    if (error instanceof TypeError && error.message.includes('trusts its input type')) return undefined
    throw error
  }
}

/** JSON can leave out a key that holds `undefined`, but not an element. */
const hasGap = (value: unknown): boolean =>
  value instanceof Object &&
  ((Array.isArray(value) && value.includes(undefined)) || Object.values(value).some(hasGap))

describe.each(TARGETS)('Ajv, on %s', (target) => {
  test('accepts all that the validator accepts, and no more unless a loss was reported', () => {
    const seen = { exactPasses: 0, exactFailures: 0, lossyPasses: 0 }
    fc.assert(
      fc.property(validators, ({ validator, values }) => {
        const losses: string[] = []
        const schema = toJsonSchema(validator, { target, onLoss: (_, reason) => losses.push(reason) })
        expect(JSON.parse(JSON.stringify(schema))).toStrictEqual(schema)
        const accepts = compile(schema, target)
        for (const value of values) {
          const result = outcome(validator, value)
          const passes = result?._tag === 'Right'
          if (!result || (!passes && losses.length > 0)) continue
          seen[losses.length > 0 ? 'lossyPasses' : passes ? 'exactPasses' : 'exactFailures']++
          if (accepts(value) !== passes)
            expect.fail(`${JSON.stringify(value)} is ${passes ? '' : 'in'}valid: ${JSON.stringify(schema)}`)
        }
      }),
    )
    // A generator that made only validators that reject everything would prove nothing.
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(500)
  })

  test('accepts every output, by the schema of the output side', () => {
    let outputs = 0
    fc.assert(
      fc.property(validators, ({ validator, values }) => {
        const schema = toJsonSchema(validator, { target, side: 'output' })
        const accepts = compile(schema, target)
        for (const value of values) {
          const result = outcome(validator, value)
          if (result?._tag !== 'Right' || result.right === undefined || hasGap(result.right)) continue
          outputs++
          const output = JSON.stringify(result.right)
          if (!accepts(JSON.parse(output)))
            expect.fail(`${JSON.stringify(value)} gives ${output}: ${JSON.stringify(schema)}`)
        }
      }),
    )
    expect(outputs).toBeGreaterThan(1500)
  })
})

test('Ajv needs multipleOfPrecision to agree on decimal steps', () => {
  const schema = toJsonSchema(V.multipleOf(0.01), { target: 'draft-07' })
  const tolerant = new Ajv({ multipleOfPrecision: 9 }).compile(schema)
  expect([V.multipleOf(0.01).isValid(0.07), compile(schema, 'draft-07')(0.07), tolerant(0.07)]).toEqual([
    true,
    false,
    true,
  ])
})
