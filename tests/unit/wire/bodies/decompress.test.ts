import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { decompress } from '@/lib/wire/bodies/decompress'
import { detectCompression } from '@/lib/wire/bodies/detect-compression'

const plain = Buffer.from('{"amount":4000.0}')
const open = (bytes, encoding, maxBytes = 1000) =>
  decompress(bytes, detectCompression(encoding ? [['Content-Encoding', encoding]] : [], bytes), maxBytes)

describe('decompressing', () => {
  test.each([
    ['gzip', gzipSync(plain)],
    ['X-GZIP', gzipSync(plain)],
    ['', gzipSync(plain)],
    ['deflate', deflateSync(plain)],
    ['deflate', deflateRawSync(plain)],
    ['br', brotliCompressSync(plain)],
    ['gzip, br', brotliCompressSync(gzipSync(plain))],
    ['identity', plain],
  ])('undoes Content-Encoding %j', async (encoding, bytes) => {
    expect(await open(bytes, encoding)).toEqual({ bytes: plain })
  })

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ])('inflates %s up to the bound and no further', async (encoding, compress) => {
    expect((await open(compress(Buffer.alloc(1000)), encoding)).bytes).toHaveLength(1000)
    expect((await open(compress(Buffer.alloc(1001)), encoding)).code).toBe('inflates_too_far')
  })

  test('names what it cannot undo', async () => {
    expect((await open(gzipSync(plain).subarray(0, 15), 'gzip')).code).toBe('corrupt_encoding')
    expect((await open(plain, 'zstd')).problem).toContain('“zstd”')
    expect((await open(plain, 'br,br,br,br')).problem).toContain('layers')
  })
})
