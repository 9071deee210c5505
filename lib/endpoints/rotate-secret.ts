import { randomBytes } from 'node:crypto'
import type { RotationInput, RotationView } from '@/lib/contract/secret'
import { invalid, notFound } from '@/lib/problem'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Provider } from '@/lib/signatures/providers/provider'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { generateDecryptionKeys, generateSecret, generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { changeEndpoint } from './change-endpoint'
import { describeSecret } from './describe-endpoint'
import { getEndpoint } from './find-endpoint'
import { type NewSecret, storeSecret, usableSecret } from './store-secret'

/** The secret that was asked for comes last. */
function generate(provider: Provider, kind: RotationInput['kind']): NewSecret[] {
  if (kind === 'privateKey') return [{ kind, value: generateDecryptionKeys().privateKey }]
  if (kind === 'verifyToken') return [{ kind, value: randomBytes(16).toString('hex') }]
  if (kind === 'testPrivateKey') {
    const { testKey, testPrivateKey } = generateTestKeys(provider)
    return [
      { kind: 'testKey', value: testKey },
      { kind, value: testPrivateKey },
    ]
  }
  if (provider.scheme && !algorithms[provider.scheme.algorithm].isShared) {
    throw invalid({
      path: 'secret',
      message: `Only ${provider.name} can make this key. Paste its public key.`,
    })
  }
  return [{ kind, value: generateSecret(provider) }]
}

export async function rotateSecret(
  runtime: Runtime,
  idOrSlug: string,
  input: RotationInput,
): Promise<RotationView> {
  const { id, provider } = await getEndpoint(runtime, idOrSlug)
  const { kind, secret, graceSeconds } = input
  if (secret != null && kind === 'testPrivateKey')
    throw invalid({ path: 'secret', message: 'A test key is always generated' })
  if (
    (kind === 'privateKey' || kind === 'verifyToken') &&
    !provider.textOptions.some(({ name }) => name === kind)
  ) {
    throw invalid({ path: 'kind', message: `${provider.name} has no ${kind}` })
  }
  const added = secret == null ? generate(provider, kind) : [usableSecret(provider, kind, secret, 'secret')]
  const secretId = await changeEndpoint(runtime, id, async (models) => {
    let last = ''
    for (const each of added) last = await storeSecret(models, runtime.vault, id, each, graceSeconds)
    return last
  })

  const endpoint = await getEndpoint(runtime, id)
  const stored = endpoint.secrets.find((each) => each.id === secretId)
  if (!stored) throw notFound('secret')
  const view = describeSecret(endpoint, stored, null)
  if (secret != null) return view
  if (kind === 'verify' && provider.secret?.issuer === 'provider') {
    view.warnings.push(`${provider.name} issues its own secret, and will not sign with one generated here.`)
  }
  return { ...view, secret: stored.value }
}
