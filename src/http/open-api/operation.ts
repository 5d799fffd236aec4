// The Operation Object for one endpoint.
import type { JsonSchema } from '../../json-schema/index.js'
import type { Path } from '../../model/failure.js'
import { MULTIPART } from '../bodies.js'
import { PROBLEM_JSON, PROBLEMS } from '../problem.js'
import type { Route } from '../route.js'
import { isRequired, readParameter } from '../wire/fields.js'
import { readAbsent, type Format } from '../wire/receive.js'
import { elementOf, fieldsOf, isFile } from '../wire/shape.js'
import type { Schemas } from './schemas.js'
import { asForm, asText, asValue } from './textual.js'

type Part = Record<string, unknown>

const LOCATIONS = [
  ['params', 'path'],
  ['query', 'query'],
  ['headers', 'header'],
] as const

const parametersOf = (route: Route, schemas: Schemas): Part[] =>
  LOCATIONS.flatMap(([part, location]) =>
    route[part].map(([name, node]) => {
      const { description, ...schema } = schemas.of(asValue(node), [route.name, part, name])
      const required = isRequired(node)
      // A default that a later rule rejects is none.
      if (required) delete schema.default
      const isFlag =
        location === 'query' && schema.type === 'boolean' && readParameter(node, [''])._tag === 'Right'
      return {
        name,
        in: location,
        description,
        required,
        allowEmptyValue: isFlag || undefined,
        schema,
      }
    }),
  )

function contentOf(format: Format, schemas: Schemas, place: Path): { description: unknown; content: Part } {
  const { kind, node, mediaTypes } = format
  const schema = schemas.of(kind === 'form' ? asForm(node) : kind === 'text' ? asText(node) : node, place)
  const needsFile =
    kind === 'form' &&
    fieldsOf(node).some(([, field]) => isFile(elementOf(field) ?? field) && isRequired(field))
  return {
    description: schema.description,
    content: Object.fromEntries((needsFile ? [MULTIPART] : mediaTypes).map((type) => [type, { schema }])),
  }
}

/** The statuses with which `decode` may refuse a request that was routed to the endpoint. */
function refusalsOf({ params, query, headers, body, auth }: Route): (keyof typeof PROBLEMS)[] {
  const hasInput = body !== undefined || params.length + query.length + headers.length > 0
  return [
    ...(hasInput ? [400 as const] : []),
    ...(auth ? [401 as const] : []),
    ...(body ? ([413, 415] as const) : []),
  ]
}

const CLASSES = ['Success', 'Redirection', 'Client error', 'Server error']

function responsesOf(route: Route, schemas: Schemas, problem: () => JsonSchema): Part {
  const responses: Record<number, { description: unknown; content?: Part }> = {}
  for (const [status, format] of route.responses) {
    const declared = format && contentOf(format, schemas, [route.name, 'responses', status])
    // OpenAPI insists on a description.
    responses[status] = {
      ...declared,
      description: declared?.description ?? CLASSES[Math.floor(status / 100) - 2],
    }
  }
  for (const status of refusalsOf(route)) {
    const { description = PROBLEMS[status][1], content } = responses[status] ?? {}
    responses[status] = { description, content: { ...content, [PROBLEM_JSON]: { schema: problem() } } }
  }
  return responses
}

export function operationOf(route: Route, schemas: Schemas, problem: () => JsonSchema): Part {
  const { body, auth } = route
  const { operationId, summary, description, tags, deprecated } = route.documentation
  const parameters = parametersOf(route, schemas)
  return {
    operationId,
    summary,
    description,
    tags,
    deprecated,
    security: auth && [{ [auth.scheme]: [] }],
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: body && {
      required: readAbsent(body.node)._tag === 'Left',
      ...contentOf(body, schemas, [route.name, 'body']),
    },
    responses: responsesOf(route, schemas, problem),
  }
}
