// The shop's side: its catalogue, and a lookup over the network.
import * as V from 'pvalidator-ts'

export const SKUS = ['sencha', 'assam', 'teapot', 'cup'] as const

export const PRODUCTS: Record<(typeof SKUS)[number], string> = {
  sencha: 'Sencha, 100 g',
  assam: 'Assam, 250 g',
  teapot: 'Cast-iron teapot',
  cup: 'Stoneware cup',
}

const coupons = V.array(V.string)
const answers = new Map<string, boolean>()

export const isAnswered = (code: string): boolean => answers.has(code)

/** A static file stands in for the shop's API. Answers are kept, because a form validates on every keystroke. */
export async function couponExists(code: string): Promise<boolean> {
  const known = answers.get(code)
  if (known !== undefined) return known
  const response = await fetch(`coupons.json?code=${encodeURIComponent(code)}`)
  if (!response.ok) throw new Error(`The coupon lookup answered ${response.status}`)
  const codes = coupons.runOrThrow(await response.json())
  answers.set(code, codes.includes(code))
  return codes.includes(code)
}
