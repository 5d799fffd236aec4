import { useId, type InputHTMLAttributes, type ReactNode } from 'react'
import { useFormContext, useFormState, type FieldPath } from 'react-hook-form'
import type { Draft } from './order.js'

interface Props extends InputHTMLAttributes<HTMLInputElement> {
  name: FieldPath<Draft>
  label: string
  /** A field whose error depends on this one. React Hook Form updates only the fields that it is told of. */
  affects?: FieldPath<Draft>
  wide?: boolean
  /** Options, which make the field a `select`. */
  children?: ReactNode
}

export function Field({ name, label, affects, wide, children, ...attributes }: Props): ReactNode {
  const id = useId()
  const { register, getFieldState } = useFormContext<Draft>()
  const state = useFormState<Draft>()
  const { error, isTouched } = getFieldState(name, state)
  const message = isTouched || state.submitCount > 0 ? error?.message : undefined
  const control = {
    ...register(name, affects ? { deps: affects } : {}),
    id,
    'aria-invalid': message !== undefined,
    'aria-describedby': `${id}-error`,
  }
  return (
    <div className={wide ? 'field wide' : 'field'}>
      <label htmlFor={id}>{label}</label>
      {children ? <select {...control}>{children}</select> : <input {...attributes} {...control} />}
      <p id={`${id}-error`} className="error" aria-live="polite">
        {message}
      </p>
    </div>
  )
}
