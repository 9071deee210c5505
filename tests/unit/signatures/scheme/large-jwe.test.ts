import { generateKeyPairSync, randomBytes } from 'node:crypto'
import { CompactEncrypt } from 'jose'
import { expect, test } from 'vitest'
import { openJwe } from '@/lib/signatures/scheme/jwe'
import { openLargeJwe } from '@/lib/signatures/scheme/large-jwe'

const newPair = () => generateKeyPairSync('rsa', { modulusLength: 2048 })
const { publicKey, privateKey } = newPair()
const other = newPair().privateKey
const seal = (plaintext: Buffer, alg: string, enc: string) =>
  new CompactEncrypt(plaintext).setProtectedHeader({ alg, enc }).encrypt(publicKey)

test.each([
  ['RSA-OAEP', 'A128GCM', 100_000],
  ['RSA-OAEP-256', 'A128GCM', 100_001],
  ['RSA-OAEP-384', 'A192GCM', 100_002],
  ['RSA-OAEP-512', 'A256GCM', 49_152],
])('what jose seals with %s and %s opens, unless any part was changed', async (alg, enc, sizeBytes) => {
  const plaintext = randomBytes(sizeBytes)
  const token = await seal(plaintext, alg, enc)
  expect(openLargeJwe(token, alg, enc, privateKey)?.equals(plaintext)).toBe(true)
  expect(openLargeJwe(token, alg, enc, other)).toBeNull()
  const parts = token.split('.')
  for (const [at, part] of parts.entries()) {
    for (const changed of [(part[0] === 'A' ? 'B' : 'A') + part.slice(1), part.slice(0, -4), `${part}!`])
      expect(openLargeJwe(parts.with(at, changed).join('.'), alg, enc, privateKey)).toBeNull()
  }
})

test('past 8 MiB, only AES-GCM is opened', async () => {
  const plaintext = Buffer.alloc(6.1 * 1024 * 1024)
  const keys = [other, privateKey].map((key) => String(key.export({ type: 'pkcs8', format: 'pem' })))
  const opened = await openJwe(await seal(plaintext, 'RSA-OAEP-256', 'A128GCM'), keys)
  expect(opened.plaintext?.equals(plaintext)).toBe(true)
  const refused = await openJwe(await seal(plaintext, 'RSA-OAEP-256', 'A128CBC-HS256'), keys)
  expect(refused).toMatchObject({ fault: 'body_too_large' })
})
