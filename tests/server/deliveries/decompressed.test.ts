import { brotliCompressSync, gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { eachDatabase } from '@/tests/support/use-product'

eachDatabase(
  (product) => {
    async function deliver(body, encoding?) {
      const headers = encoding ? { 'Content-Encoding': encoding } : {}
      return `/deliveries/${(await product.deliver(await product.createEndpoint(), { body, headers })).id}`
    }

    test('gives what is inside as an attachment, and keeps the body as it was sent', async () => {
      const packed = brotliCompressSync('<script>1</script>')
      const path = await deliver(packed, 'br')
      const { text, headers } = await product.call('GET', `${path}/decompressed`)
      expect([text, headers['content-type']]).toEqual(['<script>1</script>', 'application/octet-stream'])
      expect((await product.call('GET', `${path}/body`)).body).toEqual(packed)
    })

    test.each([
      ['inflates_too_far', 422, gzipSync(Buffer.alloc(100_001)), 'gzip'],
      ['corrupt_encoding', 422, 'plain', 'gzip'],
      ['unknown_encoding', 422, 'plain', 'lzma'],
      ['not_compressed', 409, 'plain', undefined],
    ])('refuses with %s', async (code, status, body, encoding) => {
      expect(await product.problem('GET', `${await deliver(body, encoding)}/decompressed`)).toMatchObject({
        code,
        status,
      })
    })
  },
  { HOOKPROOF_MAX_BODY_BYTES: '100000' },
)
