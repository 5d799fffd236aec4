// The formats are tuned for speed. Here each is held to its RFC's grammar, written out as plainly as possible.
import fc from 'fast-check'
import * as V from 'pvalidator-ts'
import { test } from 'vitest'
import { DAYS, DAYS_AND_TIMES, expectToAgree, spelled } from '../support/near-misses.js'

const whole = (source: string) => {
  const pattern = new RegExp(`^(?:${source})$`, 'i')
  return (text: string) => pattern.test(text)
}

const HEX = '[0-9a-f]'
const OCTET = '([0-9]|[1-9][0-9]|1[0-9]{2}|2[0-4][0-9]|25[0-5])'
const IPV4 = `${OCTET}(\\.${OCTET}){3}`
const H16 = `${HEX}{1,4}`
const LS32 = `(${H16}:${H16}|${IPV4})`
const AFTER_GAP = [5, 4, 3, 2, 1, 0].map((groups) => `(${H16}:){${groups}}${LS32}`).concat(H16, '')
const IPV6 = [
  `(${H16}:){6}${LS32}`,
  ...AFTER_GAP.map((rest, before) => `${before > 0 ? `((${H16}:){0,${before - 1}}${H16})?` : ''}::${rest}`),
].join('|')

const ATOM = "[a-z0-9!#$%&'*+/=?^_`{|}~-]+"
const QUOTED = '"([ !#-[\\]-~]|\\\\[ -~])*"'
const LABEL = '[a-z0-9]([a-z0-9-]*[a-z0-9])?'
const SNUM = '([01]?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])'
const MAILBOX = `(${ATOM}(\\.${ATOM})*|${QUOTED})@(${LABEL}(\\.${LABEL})*|\\[(${SNUM}(\\.${SNUM}){3}|IPv6:(${IPV6}))\\])`

const PLAIN = "a-z0-9._~!$&'()*+,;="
const char = (others: string) => `([${PLAIN}${others}-]|%${HEX}{2})`
const HOST = `(\\[(${IPV6}|v${HEX}+\\.[${PLAIN}:-]+)\\]|${char('')}*)`
const SEGMENTS = `(/${char(':@')}*)*`
const HIERARCHY = `(//(${char(':')}*@)?${HOST}(:[0-9]*)?${SEGMENTS}|/?(${char(':@')}+${SEGMENTS})?)`
const URI = `[a-z][a-z0-9+.-]*:${HIERARCHY}(\\?${char(':@/?')}*)?(#${char(':@/?')}*)?`

const isDay = (text: string) =>
  whole('\\d{4}-\\d{2}-\\d{2}')(text) && JSON.stringify(new Date(text)).includes(text)

function isDayAndTime(text: string) {
  const clock = '(?:[01]\\d|2[0-3]):[0-5]\\d'
  const parts = new RegExp(`^(.{10})T(${clock}):([0-5]\\d|60)(?:\\.\\d+)?(Z|[+-]${clock})$`, 'i').exec(text)
  const [, day = '', time = '', second, offset = ''] = parts ?? []
  return (
    isDay(day) &&
    (second !== '60' || new Date(`${day}T${time}${offset.toUpperCase()}`).toJSON().includes('T23:59'))
  )
}

const addresses = spelled(
  ['a', 'first.last', 'a+b_c-d', "o'neil", '"a b"', '"\\"@"'],
  ['@'],
  ['b', 'example.com', 'Mail.x-1.example', 'xn--p1ai.example', '[10.0.0.255]', '[IPv6:1::2]'],
)
const uris = spelled(
  ['https://', 'https://', 'git+ssh://u:p@', 'urn:', 'X:/'],
  ['example.com', 'a-b_c', '[::1]', '[v1.a]', ''],
  ['', '', ':80'],
  ['', '/', '/a/b.c', '/a%20b%2F', '/~u;v=1'],
  ['', '?a=1&b=%7e', '?/?'],
  ['', '#top', '#/a?b'],
)

test.each([
  ['email', addresses, whole(MAILBOX)],
  ['uuid', fc.mixedCase(fc.uuid()), whole(`${HEX}{8}(-${HEX}{4}){3}-${HEX}{12}`)],
  ['uri', uris, whole(URI)],
  ['isoDate', DAYS, isDay],
  ['isoDateTime', DAYS_AND_TIMES, isDayAndTime],
  ['ipv4', fc.ipV4(), whole(IPV4)],
  ['ipv6', fc.ipV6(), whole(IPV6)],
] as const)('%s agrees with its grammar on near-misses', (name, texts, reference) => {
  expectToAgree(texts, V[name]().isValid, reference)
})
