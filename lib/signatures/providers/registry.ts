import type { Scheme } from '../scheme/scheme'
import { catalogue } from './catalogue/index'
import { payporter } from './catalogue/payporter'
import { ubiqpay } from './catalogue/ubiqpay'
import { upay } from './catalogue/upay'
import { uqpay } from './catalogue/uqpay'
import { wipay } from './catalogue/wipay'
import { custom, withCustomScheme } from './custom'
import { none } from './none'
import type { Provider } from './provider'

export interface ProviderOptions {
  signsPlaintext?: boolean
  signsTimestamp?: boolean
  webhookId?: string
  publicKey?: string
  method?: string
  scheme?: Scheme
}

export const providers: Provider[] = [uqpay, upay, wipay, payporter, ubiqpay, ...catalogue, custom, none]

const byId = new Map(providers.map((provider) => [provider.id, provider]))

export function findProvider(id: string): Provider | undefined {
  return byId.get(id)
}

/** The provider as one endpoint uses it: with its choices, or its custom scheme, applied. */
export function resolveProvider(id: string, options: ProviderOptions = {}): Provider {
  const provider = byId.get(id)
  if (!provider) throw new RangeError(`There is no provider "${id}".`)
  if (provider === custom && options.scheme) return withCustomScheme(options.scheme)
  const forms = provider.textOptions.find(({ name }) => name === 'method')?.forms?.[options.method ?? '']
  if (forms) return { ...provider, scheme: forms[0], variants: forms.slice(1) }
  let { scheme } = provider
  for (const choice of provider.choices) {
    if (scheme && options[choice.name]) scheme = { ...scheme, ...choice.scheme }
  }
  return scheme === provider.scheme ? provider : { ...provider, scheme }
}
