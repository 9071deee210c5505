import { randomBytes } from 'node:crypto'
import type { RotationInput, RotationView } from '@/lib/contract/secret'
import { invalid } from '@/lib/problem'
import type { Models } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import type { Provider } from '@/lib/signatures/providers/provider'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { generateDecryptionKeys, generateSecret, generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { changeEndpoint } from './change-endpoint'
import { describeStoredSecret } from './describe-endpoint'
import { getEndpoint } from './find-endpoint'
import { type NewSecret, storeSecret, usableSecret } from './store-secret'
import { undoably } from './undo'

/** The secret that was asked for comes last. */
function generate(provider: Provider, kind: RotationInput['kind']): NewSecret[] {
  if (kind === 'privateKey') return [{ kind, value: generateDecryptionKeys().privateKey }]
  if (kind === 'hashIv') return [{ kind, value: randomBytes(8).toString('hex') }]
  if (kind === 'verifyToken' || kind === 'apiV3Key') return [{ kind, value: randomBytes(16).toString('hex') }]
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
  const { kind, secret, label, graceSeconds } = input
  if (secret != null && kind === 'testPrivateKey')
    throw invalid({ path: 'secret', message: 'A test key is always generated' })
  if (
    kind !== 'verify' &&
    kind !== 'testPrivateKey' &&
    !provider.textOptions.some(({ name }) => name === kind)
  ) {
    throw invalid({ path: 'kind', message: `${provider.name} has no ${kind}` })
  }
  const added = secret == null ? generate(provider, kind) : [usableSecret(provider, kind, secret, 'secret')]
  let secretId = ''
  const store = async (models: Models): Promise<void> => {
    for (const each of added) secretId = await storeSecret(models, runtime.vault, id, each, graceSeconds)
    if (label) await models.secret.update({ where: { id: secretId }, data: { label } })
  }
  // A sample makes its own test key, which must not take the place of what the user may want to undo.
  const undoId = await changeEndpoint(runtime, id, (models) =>
    kind === 'testPrivateKey'
      ? store(models).then(() => null)
      : undoably(models, id, 'Rotate the secret', () => store(models)),
  )

  const { secret: stored, view: described } = await describeStoredSecret(runtime, id, secretId)
  const view = { ...described, undoId }
  if (secret != null) return view
  if (kind === 'verify' && provider.secret?.issuer === 'provider') {
    view.warnings.push(`${provider.name} issues its own secret, and will not sign with one generated here.`)
  }
  return { ...view, secret: stored.value }
}
