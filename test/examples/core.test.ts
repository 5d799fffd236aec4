import { expect, test } from 'vitest'
import { runScript } from '../support/process.js'

test.each(
  Object.entries({
    'nested-object': ['guest.address.zip: must be five digits', 'stay.to: must be after the arrival'],
    'option-to-required': [
      'ON LENSES (800 words)',
      'title: is required',
      'sections[0].words: must be at least 100',
    ],
    'each-element': [
      'parcels[0].kg: must be positive',
      'parcels[1].kg: is over the weight limit',
      'parcels[2].code: repeats an earlier element',
    ],
  }),
)('examples/%s.ts prints its report', (name, lines) => {
  expect(runScript(`examples/${name}.ts`)).toMatchObject({ status: 0, output: `${lines.join('\n')}\n` })
})
