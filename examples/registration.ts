// A registration form with errors of its own, checked twice: failing fast, then accumulating.
//   npx tsx examples/registration.ts
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as V from 'pvalidator-ts'
import { refined } from 'pvalidator-ts/refined'
import { mapN, toNel, type ValidatedNel } from 'pvalidator-ts/validated'

type FormError =
  | { readonly kind: 'BadHandle'; readonly handle: string }
  | { readonly kind: 'BadEmail' }
  | { readonly kind: 'ShortPassword'; readonly min: number }
  | { readonly kind: 'TooYoung'; readonly yearsToGo: number }

const Handle = refined(V.matches(/^[a-z][a-z\d-]*$/), V.maxLength(20)).named(
  'Handle',
  (handle): FormError => ({ kind: 'BadHandle', handle }),
)
const Email = refined(V.email()).named('Email', (): FormError => ({ kind: 'BadEmail' }))
const Password = refined(V.minLength(12)).named('Password', (): FormError => ({
  kind: 'ShortPassword',
  min: 12,
}))
const Age = refined(V.gteq(18)).named('Age', (age): FormError => ({ kind: 'TooYoung', yearsToGo: 18 - age }))

interface Form {
  readonly handle: string
  readonly email: string
  readonly password: string
  readonly age: number
}

/** Only checked values fit, and none fits in another's place. */
interface Account {
  readonly handle: V.Output<typeof Handle>
  readonly email: V.Output<typeof Email>
  readonly password: V.Output<typeof Password>
  readonly age: V.Output<typeof Age>
}

/** Each field has one error of its own, so its array holds no more. */
const first = <A>(result: ValidatedNel<FormError, A>): E.Either<FormError, A> =>
  E.isLeft(result) ? E.left(result.left[0]) : result

/** `Either` is a monad: a field is looked at only if those before it were good. */
const failFast = (form: Form): E.Either<FormError, Account> =>
  pipe(
    E.Do,
    E.bind('handle', () => first(Handle.runNel(form.handle))),
    E.bind('email', () => first(Email.runNel(form.email))),
    E.bind('password', () => first(Password.runNel(form.password))),
    E.bind('age', () => first(Age.runNel(form.age))),
  )

/** The same results, combined side by side. */
const accumulate = (form: Form): ValidatedNel<FormError, Account> =>
  mapN()(
    [
      Handle.runNel(form.handle),
      Email.runNel(form.email),
      Password.runNel(form.password),
      Age.runNel(form.age),
    ],
    (handle, email, password, age) => ({ handle, email, password, age }),
  )

function explain(error: FormError): string {
  switch (error.kind) {
    case 'BadHandle':
      return `"${error.handle}" cannot be a handle`
    case 'BadEmail':
      return 'the email address is not valid'
    case 'ShortPassword':
      return `the password needs ${error.min} characters`
    case 'TooYoung':
      return `come back in ${error.yearsToGo} years`
  }
}

const report: (result: ValidatedNel<FormError, Account>) => string = E.match(
  (errors) => errors.map(explain).join('; '),
  (account) => `registered ${account.handle}`,
)

const forms: Record<string, Form> = {
  'A good form': { handle: 'user-1', email: 'user-1@example.com', password: 'a long pass phrase', age: 30 },
  'A bad form': { handle: 'User 2', email: 'user-2@example.com', password: 'short', age: 15 },
}

for (const [title, form] of Object.entries(forms)) {
  console.log(title)
  console.log(`  failing fast: ${report(toNel(failFast(form)))}`)
  console.log(`  accumulating: ${report(accumulate(form))}`)
}
