import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import * as H from 'pvalidator-ts/http'
import { expect } from 'vitest'

export const info = { title: 'Shop', version: '1' }

/** The document, once it has passed the schema of OpenAPI. */
export async function documentOf(endpoints: H.AnyEndpoint[], options?: Partial<H.OpenApiOptions>) {
  const document = H.openApi(endpoints, { ...info, ...options })
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  return document
}

/** The schema at a place in the document, as Ajv reads it there. */
export function schemaAt(document: H.OpenApiDocument, ...keys: string[]) {
  const pointer = keys.map((key) => key.replaceAll('/', '~1')).join('/')
  return formats
    .default(new Ajv2020({ strict: false }))
    .addSchema(document, 'api')
    .compile({ $ref: `api#/${pointer}/schema` })
}
