import { algorithms } from '../scheme/algorithm'
import { coverageOf } from '../scheme/coverage'
import { isEncrypted } from '../scheme/features'
import type { Scheme } from '../scheme/scheme'
import { describeAcknowledgement } from './acknowledge'
import { schemesOf, type Provider } from './provider'
import type { ProviderView } from './provider-view'

const EVIDENCE_LABELS = {
  vector: 'Vendor’s test vector',
  sdk: 'Official SDK',
  docs: 'Vendor’s docs',
  'third-party': 'Third party',
}

function secretKind(scheme: Scheme | null): 'shared' | 'publicKey' | 'token' {
  if (scheme?.algorithm === 'token') return 'token'
  return !scheme || algorithms[scheme.algorithm].isShared ? 'shared' : 'publicKey'
}

function fieldNamesOf(provider: Provider): string[] {
  const signatures = schemesOf(provider).flatMap(
    ({ signature }) => signature.header ?? signature.json ?? signature.form ?? signature.query ?? [],
  )
  return [...new Set([...signatures, ...provider.ownHeaders])]
}

export function describeProvider(provider: Provider): ProviderView {
  const { id, name, isCore, docsUrl, evidence, setup, secret, scheme, addressPresets, retries } = provider
  return {
    id,
    name,
    isCore,
    region: provider.region,
    countries: provider.countries,
    fieldNames: fieldNamesOf(provider),
    docsUrl,
    evidence: evidence && { ...evidence, label: EVIDENCE_LABELS[evidence.level] },
    setup,
    secret: secret && {
      label: secret.label,
      hint: secret.hint,
      kind: secretKind(scheme),
      issuer: secret.issuer,
      hasDefault: secret.defaultKey !== undefined,
    },
    options: provider.textOptions.map((option) => ({ ...option, forms: undefined })),
    choices: provider.choices.map((choice) => ({
      name: choice.name,
      label: choice.label,
      help: choice.help,
    })),
    hasTimestamp: scheme?.timestamp !== undefined,
    defaultToleranceSeconds: scheme?.timestamp?.toleranceSeconds ?? null,
    signsUrl: scheme !== null && coverageOf(scheme).url,
    isEncrypted: isEncrypted(scheme),
    addressPresets,
    acknowledgement: describeAcknowledgement(provider),
    retries,
    handshake: provider.handshake?.text ?? null,
    sampleEvents: provider.sample.events,
    // Without `duplicates`: a custom scheme starts from this, and its sender has made none of those promises.
    scheme: scheme && { ...scheme, eventId: provider.eventId[0], eventType: provider.eventType[0] },
  }
}
