// A draft with `Option` fields becomes an article without them, in its type as in its value.
import * as O from 'fp-ts/lib/Option.js'
import * as V from 'pvalidator-ts'

interface Draft {
  title: O.Option<string>
  subtitle: O.Option<string>
  sections: { words: O.Option<number> }[]
}

const article = V.validate<Draft>()
  .has('title', V.nonBlank().required())
  .has(['subtitle', V.some], V.maxLength(80))
  .has(['sections', V.each, 'words'], V.gteq(100).required())

const headline = ({ title, sections }: V.Output<typeof article>): string =>
  `${title.toUpperCase()} (${sections.reduce((sum, { words }) => sum + words, 0)} words)`

const drafts: Draft[] = [
  {
    title: O.some('On lenses'),
    subtitle: O.none,
    sections: [{ words: O.some(500) }, { words: O.some(300) }],
  },
  { title: O.none, subtitle: O.none, sections: [{ words: O.some(12) }] },
]

for (const result of drafts.map(article.check))
  console.log(result._tag === 'Left' ? V.pretty(result.left) : headline(result.right))
