import crypto, { KeyObject, type PublicKeyInput } from 'node:crypto'
import { types } from 'node:util'
import { bytesOf, KeptBytes } from './kept-bytes'
import { isWanted, reportComputation, reportRejected } from './report-computation'
import { watchCalls, type Call } from './watch-calls'

/** An Hmac or Verify object that is being fed. Only an Hmac has its key from the start. */
const started = new WeakMap<object, { hash: string; message: KeptBytes; key?: Buffer }>()

/** `RSA-SHA256`, `sha256WithRSAEncryption` and `SHA-256` all name `sha256`. Ed25519 names none. */
export const hashName = (name: unknown): string =>
  typeof name === 'string' ? name.toLowerCase().replace(/^rsa-|withrsaencryption$|(?<=^sha)2?-/g, '') : ''

/** The bytes of a secret key, or a public key as SPKI. */
export function exportKey(given: KeyObject | CryptoKey): Buffer {
  const key = types.isKeyObject(given) ? given : KeyObject.from(given)
  if (key.type === 'secret') return key.export()
  return (key.type === 'public' ? key : crypto.createPublicKey(key)).export({ type: 'spki', format: 'der' })
}

const isKey = (value: unknown): value is KeyObject | CryptoKey =>
  types.isKeyObject(value) || types.isCryptoKey(value)

function exportPublicKey(given: unknown): Buffer {
  const inner = (given as { key?: unknown }).key ?? given
  return exportKey(isKey(inner) ? inner : crypto.createPublicKey(given as PublicKeyInput))
}

function feed({ self, args: [data, encoding] }: Call): void {
  started.get(self)?.message.add(bytesOf(data, encoding))
}

function finishHmac({ self, args: [encoding] }: Call): void {
  const { key, hash = '', message } = started.get(self) ?? {}
  started.delete(self)
  if (key && message)
    reportComputation(key, message, { hash, encoding: typeof encoding === 'string' ? encoding : undefined })
}

function watchHmac(): void {
  const prototype = Object.getPrototypeOf(crypto.createHmac('sha256', 'key')) as object
  watchCalls(
    crypto,
    'createHmac',
    ({ args: [hash, secret, options], result }) => {
      if (!isWanted()) return
      const { encoding } = (options ?? {}) as { encoding?: string }
      const key = isKey(secret) ? exportKey(secret) : Buffer.from(bytesOf(secret, encoding))
      started.set(result as object, { hash: hashName(hash), key, message: new KeptBytes() })
    },
    ([, secret]) => reportRejected('key', secret),
  )
  watchCalls(prototype, 'update', feed, ([data]) => reportRejected('message', data))
  watchCalls(prototype, 'digest', finishHmac)
  // As a stream, an Hmac goes round the two methods above.
  watchCalls(prototype, '_transform', feed)
  watchCalls(prototype, '_flush', finishHmac)
}

function watchVerify(): void {
  const prototype = Object.getPrototypeOf(crypto.createVerify('sha256')) as object
  watchCalls(crypto, 'createVerify', ({ args: [hash], result }) => {
    if (isWanted()) started.set(result as object, { hash: hashName(hash), message: new KeptBytes() })
  })
  watchCalls(prototype, 'update', feed, ([data]) => reportRejected('message', data))
  watchCalls(prototype, 'verify', ({ self, args: [key, signature, encoding], result }) => {
    const { hash = '', message } = started.get(self) ?? {}
    const facts = { hash, signature: bytesOf(signature, encoding), isValid: result === true }
    if (message) reportComputation(exportPublicKey(key), message, facts)
  })
  watchCalls(
    crypto,
    'verify',
    ({ args, result, repeat }) => {
      if (!isWanted()) return
      const [hash, data, key, signature, callback] = args
      reportComputation(exportPublicKey(key), new KeptBytes().add(bytesOf(data)), {
        hash: hashName(hash),
        signature: bytesOf(signature),
        isValid: (callback ? repeat(args.slice(0, -1)) : result) === true,
      })
    },
    ([, data]) => reportRejected('message', data),
  )
}

export function watchCrypto(): void {
  watchHmac()
  watchVerify()
}
