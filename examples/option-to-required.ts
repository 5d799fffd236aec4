// A draft with `Option` fields becomes an article without them, in its type as in its value.
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'

interface Draft {
  title: O.Option<string>
  words: O.Option<number>
  subtitle: O.Option<string>
}

const article = V.validate<Draft>()
  .has('title', V.nonBlank().required())
  .has('words', V.gteq(100).required())
  .has('subtitle', V.maxLength(80).optional())

const headline = ({ title, words }: V.Output<typeof article>): string =>
  `${title.toUpperCase()} (${words} words)`

const drafts: Draft[] = [
  { title: O.some('On lenses'), words: O.some(800), subtitle: O.none },
  { title: O.none, words: O.some(12), subtitle: O.none },
]

for (const result of drafts.map(article.check))
  console.log(result._tag === 'Left' ? V.pretty(result.left) : headline(result.right))
