import * as O from 'fp-ts/lib/Option.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as V from 'pvalidator-ts'
import { same } from './same.js'

interface Draft {
  email: O.Option<string>
  lines: readonly { qty: number }[]
}

const report = (result: ReturnType<V.Decoder<unknown>['check']>) =>
  result._tag === 'Left' ? V.pretty(result.left) : ''

export function smoke() {
  // workerd forbids generated code, and must fall back to the closure engine.
  for (const compile of ['never', 'always'] as const) {
    V.configure({ compile })
    const order = V.validate<Draft>()
      .all(L.prop<Draft, 'lines'>('lines')(L.id<Draft>()), V.validate<{ qty: number }>().has('qty', V.gt(0)))
      .has('email', V.email().required())
    same(order.runOrThrow({ email: O.some('a@example.com'), lines: [] }), {
      email: 'a@example.com',
      lines: [],
    })
    same(
      report(order.check({ email: O.none, lines: [{ qty: 0 }] })),
      'lines[0].qty: must be greater than 0\nemail: is required',
    )

    const texts = V.struct({ at: V.string.andThen(V.dateFromString), url: V.string.andThen(V.urlFromString) })
    same(texts.runOrThrow({ at: '2024-02-29T10:00:00+01:00', url: 'https://example.com/é' }), {
      at: '2024-02-29T09:00:00.000Z',
      url: 'https://example.com/%C3%A9',
    })
    same(
      report(texts.check({ at: 1, url: 'x' })),
      'at: expected string, received number\nurl: expected an absolute URL',
    )
  }
}
