import { defineBodyKind } from './body-kind'

const BOM = Buffer.from('\ufeff')
const hasBom = (body: Buffer): boolean => body.subarray(0, BOM.length).equals(BOM)

export const bodyBom = defineBodyKind({
  code: 'body_bom',
  step: 'bom',
  label: 'a byte-order mark',
  fix: {
    app: 'Hash the raw bytes of the request. Decoding them as text, or writing them out again, drops or adds the mark.',
  },
  *generate({ start }) {
    if (hasBom(start.body)) {
      const body = (one: Buffer): Buffer | null => (hasBom(one) ? one.subarray(BOM.length) : null)
      yield { cost: 1, detail: 'the body without the byte-order mark that it arrived with', body }
    } else {
      yield {
        cost: 2,
        detail: 'the body with a byte-order mark, but it arrived without one',
        body: (one) => Buffer.concat([BOM, one]),
      }
    }
  },
})
