export { allErrors, firstError, type Container } from './model/container.js'
export type { ErrorFor, Failure, OptionalError, Path } from './model/failure.js'
export type { Issue, OrIssue } from './model/issue.js'
export type { Description } from './model/node.js'
export { formatPath } from './model/wording.js'

export {
  pLens,
  pOptional,
  pTraversal,
  type PLens,
  type POptional,
  type PTraversal,
} from './focus/polymorphic.js'

export type {
  Collected,
  DefinedStep,
  EachStep,
  SomeStep,
  VariantStep,
  WhereStep,
} from './focus/step-types.js'
export { collected, defined, each, some, variant, where } from './rules/steps.js'

export { configure } from './engine/choose.js'
export type { Limits, Settings } from './engine/settings.js'

export {
  custom,
  fail,
  make,
  present,
  required,
  rule,
  tap,
  validate,
  validator,
} from './validator/constructors.js'
export { ValidationError } from './validator/error.js'
export type { Open } from './validator/open.js'
export type { Failures, Interpreter } from './validator/runner-types.js'
export type { StandardProps, StandardResult } from './validator/standard.js'
export type {
  Check,
  Decoder,
  ErrorOf,
  Input,
  Output,
  PValidator,
  Rule,
  Unwrapping,
  Validator,
  ValidatorOf,
} from './validator/types.js'

export { contains, exists, oneOf, unique } from './rules/collections.js'
export { between, eql, gt, gteq, lt, lteq, neq } from './rules/compare.js'
export { email, internetEmail, ipv4, ipv6, isoDate, isoDateTime, uri, uuid } from './rules/formats.js'
export { allOf, anyOf, exactlyOneOf, not, unless, when } from './rules/logic.js'
export { even, multipleOf, negative, nonNegative, odd, positive } from './rules/numbers.js'
export { allOrNone, atLeastOne, atMostOne, exactlyOne } from './rules/presence.js'
export { attempt, fromEither, narrow } from './rules/refinements.js'
export { length, maxLength, minLength, nonEmpty, type Sized, type SizeRule } from './rules/size.js'
export {
  alphanumeric,
  endsWith,
  includes,
  lowerCase,
  matches,
  nonBlank,
  startsWith,
  trimmed,
  upperCase,
} from './rules/strings.js'

export { array, mapOf, nonEmptyArray, record, setOf, tuple } from './decoders/collections.js'
export { lazy } from './decoders/lazy.js'
export { fromStandardSchema } from './decoders/standard.js'
export {
  looseStruct,
  optionalKey,
  partial,
  strictStruct,
  struct,
  type OptionalKey,
  type Struct,
} from './decoders/structs.js'
export { tagged } from './decoders/tagged.js'
export { dateFromString } from './decoders/text/date.js'
export { durationFromString } from './decoders/text/duration.js'
export {
  bigintFromString,
  booleanFromString,
  intFromString,
  jsonFromString,
  numberFromString,
} from './decoders/text/scalars.js'
export { toLowerCase, toUpperCase, trim } from './decoders/text/normalise.js'
export { booleanLike, dateLike, integerLike, numberLike } from './decoders/like.js'
export { decoderOf, type DecoderFor } from './decoders/exact.js'
export { httpUrl, urlFromString } from './decoders/text/url.js'
export { union } from './decoders/union.js'
export {
  bigint,
  boolean,
  date,
  enumOf,
  instanceOf,
  integer,
  literal,
  number,
  string,
  unknown,
} from './decoders/values.js'

export { errorTree, fieldErrors, pretty, type ErrorTree, type ReportOptions } from './report/reporters.js'

export { context, type Context, type ContextValue } from './context/context.js'
export { given } from './context/given.js'

export { audit, toThese } from './audit/audit.js'
export type { Report, Usable } from './audit/types.js'
export { fallback, warn } from './audit/warn.js'

export { merge } from './projections/merge.js'
export { partialOf } from './projections/partial.js'
export { omit, pick } from './projections/pick.js'
