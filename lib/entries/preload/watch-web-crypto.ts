import { webcrypto } from 'node:crypto'
import { bytesOf, KeptBytes } from './kept-bytes'
import { isWanted, reportComputation } from './report-computation'
import { quietly, watchCalls } from './watch-calls'
import { exportKey, hashName } from './watch-crypto'

/** ECDSA names its hash in the call, and the other algorithms in the key. */
function hashOf(algorithm: unknown, key: CryptoKey): string {
  type Named = { hash?: string | { name: string } }
  const hash = (key.algorithm as Named).hash ?? (algorithm as Named).hash
  return hashName(typeof hash === 'object' ? hash.name : hash)
}

export function watchWebCrypto(): void {
  const prototype = Object.getPrototypeOf(webcrypto.subtle) as object
  watchCalls(prototype, 'sign', ({ args }) => {
    const [algorithm, key, data] = args as [unknown, CryptoKey, unknown]
    if (!isWanted() || key.algorithm.name !== 'HMAC') return
    reportComputation(exportKey(key), new KeptBytes().add(bytesOf(data)), { hash: hashOf(algorithm, key) })
  })
  watchCalls(prototype, 'verify', ({ args, repeat }) => {
    if (!isWanted()) return
    const [algorithm, key, signature, data] = args as [unknown, CryptoKey, unknown, unknown]
    const message = new KeptBytes().add(bytesOf(data))
    const facts = { hash: hashOf(algorithm, key), signature: Buffer.from(bytesOf(signature)) }
    if (key.algorithm.name === 'HMAC') return reportComputation(exportKey(key), message, facts)
    const checking = repeat(args) as Promise<boolean>
    checking.then(
      (isValid) => quietly(() => reportComputation(exportKey(key), message, { ...facts, isValid })),
      () => undefined,
    )
  })
}
