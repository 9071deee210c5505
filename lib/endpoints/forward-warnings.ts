import { isMasked } from '@/lib/runtime/vault/masked-url'
import { activeKeys, secretsOf } from '@/lib/signatures/judge/signing-setup'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { coverageOf } from '@/lib/signatures/scheme/coverage'
import { type Endpoint, setupOf } from './endpoint'

export function forwardWarnings(endpoint: Endpoint): string[] {
  const { forward } = endpoint.settings
  if (!forward) return []
  const { scheme, name } = endpoint.provider
  const setup = setupOf(endpoint)
  const isOriginal = forward.signing === 'original'
  const signsUrl = scheme && coverageOf(scheme).url
  const lacksKey =
    scheme && !algorithms[scheme.algorithm].isShared && activeKeys(setup, 'testPrivateKey').length === 0
  const checksNothing = !scheme || secretsOf(setup).length === 0
  return [
    isMasked(forward.url) &&
      'Forwarding is paused, since the URL’s credentials were lost with the encryption key. Enter them again.',
    isOriginal &&
      scheme?.timestamp &&
      'Forwards keep the original timestamp, so late retries arrive stale. Re-sign them to avoid that.',
    isOriginal &&
      signsUrl &&
      `${name} signs the URL that it called, so your app must check forwards against that URL. Re-sign them to avoid that.`,
    !isOriginal &&
      lacksKey &&
      `Forwards cannot be re-signed, since only ${name} holds the private key. Keep the original signature, or add a test key pair.`,
    checksNothing &&
      !forward.include?.includes('unchecked') &&
      'Nothing is forwarded: this endpoint checks no signature, and unchecked deliveries are not included.',
  ].filter((warning) => typeof warning === 'string')
}
