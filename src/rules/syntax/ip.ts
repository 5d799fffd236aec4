const OCTETS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/
const GROUP = /^[\da-f]{1,4}$/i
const LONGEST_IPV6 = 45

/** RFC 3986, `IPv4address`: no leading zeros, which some readers take for octal. */
export const isIpv4 = (text: string): boolean => OCTETS.test(text)

/** RFC 4291, section 2.2: no zone and no prefix length. */
export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false
  const last = text.lastIndexOf(':') + 1
  const halves = (isIpv4(text.slice(last)) ? `${text.slice(0, last)}0:0` : text).split('::')
  const groups = halves.flatMap((half) => (half ? half.split(':') : []))
  const isFull = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8
  return isFull && groups.every((group) => GROUP.test(group))
}
