import * as V from 'pvalidator-ts'
import { useEffect, useState, type ReactNode } from 'react'
import { useFormContext, useWatch } from 'react-hook-form'
import { order, wellFormed, type Draft } from './order.js'

/** Writes a value as source code, so that a `Date` and a number can be told from text. */
function source(value: unknown, indent = ''): string {
  if (value instanceof Date) return `new Date("${value.toISOString().slice(0, 10)}")`
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const isArray = Array.isArray(value)
  const inner = `${indent}  `
  const parts = Object.entries(value).map(([key, part]) => (isArray ? '' : `${key}: `) + source(part, inner))
  if (indent.length > 2) return `{ ${parts.join(', ')} }`
  const body = `\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}`
  return isArray ? `[${body}]` : `{${body}}`
}

type Checked = Awaited<ReturnType<typeof order.check>>

/** The refined output of what is typed so far, or every failure with its path. */
export function Result(): ReactNode {
  const { getValues } = useFormContext<Draft>()
  const values = useWatch<Draft>()
  const [answer, setAnswer] = useState<{ values: unknown; result: Checked }>()

  useEffect(() => {
    // A slow answer about older values must not replace a newer one.
    const controller = new AbortController()
    order.check(getValues(), { signal: controller.signal }).then(
      (result) => setAnswer({ values, result }),
      (error: unknown) => {
        if (!controller.signal.aborted) throw error
      },
    )
    return () => controller.abort()
  }, [values, getValues])

  // The synchronous stage need not wait for the shop.
  const isAnswered = answer?.values === values
  const result = isAnswered ? answer.result : wellFormed.check(getValues())
  const isValid = result._tag === 'Right'
  return (
    <aside aria-label="Refined output" className={isValid ? 'valid' : 'invalid'}>
      <h2>
        Refined output <span>{!isValid ? 'Not yet valid' : isAnswered ? 'Valid' : 'Checking…'}</span>
      </h2>
      <pre>{isValid ? source(result.right) : V.pretty(result.left)}</pre>
    </aside>
  )
}
