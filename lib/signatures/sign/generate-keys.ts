import { createPublicKey, generateKeyPairSync, randomBytes, type KeyObject } from 'node:crypto'
import type { Provider } from '../providers/provider'
import { algorithms } from '../scheme/algorithm'
import { parsePrivateKey } from '../scheme/parse-key'
import type { Scheme } from '../scheme/scheme'

const CURVES: Record<string, string> = { sha256: 'P-256', sha384: 'P-384', sha512: 'P-521' }

const publicPem = (key: KeyObject): string =>
  createPublicKey(key).export({ type: 'spki', format: 'pem' }).toString()
const privatePem = (key: KeyObject): string => key.export({ type: 'pkcs8', format: 'pem' }).toString()
const newRsaKey = (): KeyObject => generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey

/** A random shared secret in the form that the scheme decodes. As text it has 40 characters, Lemon Squeezy's limit. */
export function generateSecret({ scheme }: Provider): string {
  const { prefix = '', encoding = 'text' } = scheme?.key ?? {}
  // These ciphers take only keys of their own size.
  if (scheme?.algorithm === 'aes-gcm' && encoding === 'text') return prefix + randomBytes(16).toString('hex')
  if (scheme?.key?.derive?.by === 'des-ede3-cbc')
    return (
      prefix + (encoding === 'text' ? randomBytes(12).toString('hex') : randomBytes(24).toString(encoding))
    )
  return prefix + (encoding === 'text' ? randomBytes(20).toString('hex') : randomBytes(32).toString(encoding))
}

/** An RSA pair in PEM, for a provider that encrypts to the receiver. */
export function generateDecryptionKeys(): { publicKey: string; privateKey: string } {
  const key = newRsaKey()
  return { publicKey: publicPem(key), privateKey: privatePem(key) }
}

/** The public half in PEM. Throws if the text is not a private key; `checkSecret` tells beforehand. */
export function publicKeyOf(privateKey: string): string {
  const key = parsePrivateKey(privateKey)
  if (!key) throw new TypeError('This is not a private key.')
  return publicPem(key)
}

function newSigningPair({ algorithm, key, httpSignature }: Scheme): {
  publicKey: string
  privateKey: KeyObject
} {
  const { family, hash } = algorithms[algorithm]
  const prefix = key?.prefix ?? ''
  if (family === 'ed25519') {
    const { publicKey, privateKey } = generateKeyPairSync('ed25519')
    if (httpSignature) return { publicKey: publicPem(privateKey), privateKey }
    const raw = publicKey.export({ type: 'spki', format: 'der' }).subarray(-32)
    return { publicKey: prefix + raw.toString(key?.encoding === 'base64' ? 'base64' : 'hex'), privateKey }
  }
  const privateKey =
    family === 'ecdsa'
      ? generateKeyPairSync('ec', { namedCurve: CURVES[hash] ?? 'P-256' }).privateKey
      : newRsaKey()
  return { publicKey: prefix + publicPem(privateKey), privateKey }
}

/**
 * Keys that stand in for the provider's in samples: `testKey` verifies and `testPrivateKey` signs. Under a shared
 * secret both are that secret, unless the body is encrypted: then `testPrivateKey` is what it is encrypted to.
 */
export function generateTestKeys(provider: Provider): { testKey: string; testPrivateKey: string } {
  const { scheme } = provider
  if (scheme && !algorithms[scheme.algorithm].isShared) {
    const { publicKey, privateKey } = newSigningPair(scheme)
    return { testKey: publicKey, testPrivateKey: privatePem(privateKey) }
  }
  const testKey = generateSecret(provider)
  return { testKey, testPrivateKey: scheme?.encryption ? privatePem(newRsaKey()) : testKey }
}
