import * as V from 'pvalidator-ts'
import { toJsonSchema } from 'pvalidator-ts/json-schema'
import { expect, test } from 'vitest'
import { exported, lossless, object, outputOf, STRING } from './support.js'

const tree: V.Decoder<unknown> = V.struct({ children: V.array(V.lazy(() => tree)) }).describe({
  title: 'A tree',
})
const treeAt = ($ref: string) => ({
  title: 'A tree',
  ...object({ children: { type: 'array', items: { $ref } } }, 'children'),
})

test('a recursive root refers to itself', () => {
  expect(exported(tree)).toEqual(lossless(treeAt('#')))
  expect(exported(V.lazy(() => tree))).toEqual(lossless(treeAt('#')))
  expect(outputOf(tree)).toEqual(lossless({ ...treeAt('#'), additionalProperties: false }))
})

test('a recursive part is defined once, under its title', () => {
  const $ref = '#/$defs/Atree'
  expect(exported(V.struct({ a: tree, b: tree.nullable().omittable() }))).toEqual(
    lossless({
      ...object({ a: { $ref }, b: { anyOf: [{ $ref }, { type: 'null' }] } }, 'a'),
      $defs: { Atree: treeAt($ref) },
    }),
  )
})

test('draft 7 has definitions, and nothing beside a reference', () => {
  const $ref = '#/definitions/Atree'
  const forest = V.array(V.lazy(() => tree).describe({ description: 'One of many' }))
  expect(exported(forest, { target: 'draft-07' })).toEqual(
    lossless({
      type: 'array',
      items: { description: 'One of many', allOf: [{ $ref }] },
      definitions: { Atree: treeAt($ref) },
    }),
  )
})

test('definitions with one title, or none, get distinct names', () => {
  const list = (title?: string) => {
    const self: V.Decoder<unknown> = V.array(V.lazy(() => self)).describe(title ? { title } : {})
    return self
  }
  const { schema } = exported(V.tuple(list('List'), list('List'), list(), list('木')))
  expect(Object.keys(schema.$defs as object)).toEqual(['List', 'List2', 'Schema1', 'Schema2'])
})

test('a key is optional if what lies behind lazy lets it be absent', () => {
  const link: V.Decoder<unknown> = V.struct({ next: V.lazy(() => link) }).omittable()
  expect(exported(link)).toEqual(lossless(object({ next: { $ref: '#' } })))
})

test('validators may refer to each other', () => {
  const team: V.Decoder<unknown> = V.struct({ members: V.array(V.lazy(() => member)) })
  const member: V.Decoder<unknown> = V.struct({ team: V.lazy(() => team) })
  expect(exported(team)).toEqual(
    lossless({
      ...object({ members: { type: 'array', items: { $ref: '#/$defs/Schema1' } } }, 'members'),
      $defs: { Schema1: object({ team: { $ref: '#' } }, 'team') },
    }),
  )
})

test('a lazy that leads to no other needs no definition', () => {
  expect(exported(V.array(V.lazy(() => V.string)))).toEqual(lossless({ type: 'array', items: STRING }))
})

test('a loss in a recursive validator is reported once', () => {
  const dated: V.Decoder<unknown> = V.struct({ at: V.date, rest: V.array(V.lazy(() => dated)) })
  expect(exported(V.struct({ a: dated, b: dated })).losses).toEqual([['a', 'at']])
})

test('a loop that never goes down into a part is left out', () => {
  const loop: V.Decoder<unknown> = V.union(
    V.string,
    V.lazy(() => loop),
  )
  expect(exported(loop)).toEqual({ schema: {}, losses: [[]] })
})

test('a lazy that builds a new validator at every level gets a clear error', () => {
  const endless = (): V.Decoder<unknown> =>
    V.struct({ left: V.lazy(endless), right: V.lazy(endless) }).nullable()
  expect(() => toJsonSchema(endless())).toThrow('Have it give a constant')
})
