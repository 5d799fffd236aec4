import type { ReactNode } from 'react'
import { useFieldArray, useFormState } from 'react-hook-form'
import { Field } from './field.js'
import type { Draft } from './order.js'
import { PRODUCTS, SKUS } from './shop.js'

export function Lines(): ReactNode {
  const { fields, append, remove } = useFieldArray<Draft>({ name: 'lines' })
  const { lines: error } = useFormState<Draft>().errors
  return (
    <fieldset className="lines">
      <legend>Lines</legend>
      {fields.map(({ id }, at) => (
        <div key={id} className="line" role="group" aria-label={`Line ${at + 1}`}>
          <Field name={`lines.${at}.sku`} label="Product">
            <option value="">Choose…</option>
            {SKUS.map((sku) => (
              <option key={sku} value={sku}>
                {PRODUCTS[sku]}
              </option>
            ))}
          </Field>
          <Field name={`lines.${at}.quantity`} label="Quantity" inputMode="numeric" />
          <button type="button" onClick={() => remove(at)}>
            Remove
          </button>
        </div>
      ))}
      <div className="add">
        <button type="button" onClick={() => append({ sku: '', quantity: '1' })}>
          Add a line
        </button>
        <p className="error" role="alert">
          {fields.length === 0 && (error?.root ?? error)?.message}
        </p>
      </div>
    </fieldset>
  )
}
