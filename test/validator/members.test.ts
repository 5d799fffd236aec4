import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'
import { incremental } from 'pvalidator-ts/forms'
import { withEncoder } from 'pvalidator-ts/http'
import { withJsonSchema } from 'pvalidator-ts/json-schema'
import { refined } from 'pvalidator-ts/refined'
import { describe, expect, test } from 'vitest'

type Wrap = <T>(validator: T) => T

const Plan = V.context<number>('plan')
const given = (v: never) => V.given(v, Plan.of(1))

describe.each(
  Object.entries({
    given,
    incremental,
    withEncoder: (v: never) => withEncoder(v, (output) => output),
    'incremental around given': (v: never) => incremental(given(v)),
    'given twice': (v: never) => given(given(v)),
  }) as [string, Wrap][],
)('%s keeps', (_, wrap) => {
  test('the fields of a struct, also once it is described', () => {
    const v = wrap(V.struct({ a: V.string }))
    expect([v.fields, v.describe({ title: 'A' }).fields]).toEqual([{ a: V.string }, { a: V.string }])
  })

  test('the values of a literal', () => {
    expect(wrap(V.literal('a', 'b')).values).toEqual(['a', 'b'])
  })

  test('the mark of an optional key', () => {
    const v = V.struct({ a: wrap(V.optionalKey(V.string)) })
    expect([{}, { a: '' }, { a: undefined }].map(v.isValid)).toEqual([true, true, false])
  })

  test('the members of a refined type', () => {
    const v = wrap(refined(V.gt(0)))
    expect([v.of(1), v.prism.getOption(0), v.named('Count', 'no count').validate(0)]).toEqual([
      1,
      O.none,
      ['no count'],
    ])
  })

  test('a Standard JSON Schema', () => {
    const { jsonSchema, validate } = wrap(withJsonSchema(V.string))['~standard']
    expect([jsonSchema.input({ target: 'draft-2020-12' }).type, validate('a')]).toEqual([
      'string',
      { value: 'a' },
    ])
  })
})
