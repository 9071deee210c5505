import { describeAcknowledgement } from '@/lib/signatures/providers/acknowledge'
import { describeProvider } from '@/lib/signatures/providers/describe-provider'
import type { Provider } from '@/lib/signatures/providers/provider'
import { providers } from '@/lib/signatures/providers/registry'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { describeSource } from '@/lib/signatures/scheme/source'
import { findProviderByName } from '../../input/read-signing'
import { printTable } from '../../output/table'
import { print, printJson, styled } from '../../output/terminal'

const algorithmOf = ({ scheme }: Provider): string => (scheme ? algorithms[scheme.algorithm].label : '-')

function printProvider(provider: Provider): void {
  const { scheme, secret, choices, textOptions, sample } = provider
  const toleranceSeconds = scheme?.timestamp?.toleranceSeconds
  const options = [...choices, ...textOptions.filter(({ isSecret }) => !isSecret)]
  const facts = {
    Signature:
      scheme &&
      `${algorithmOf(provider)}, ${scheme.signature.encoding}, in the ${describeSource(scheme.signature)}`,
    Message: scheme?.message,
    Tolerance: toleranceSeconds && `${toleranceSeconds} s`,
    Secret: secret && `${secret.label}. ${secret.hint}`,
    Options: options.map(({ name, label }) => `${name} (${label})`).join(', '),
    Answer: describeAcknowledgement(provider),
    Events: sample.events.join(', '),
    Docs: provider.docsUrl,
  }
  print(styled('bold', provider.name))
  for (const [label, text] of Object.entries(facts))
    if (text) print(styled('dim', `  ${label.padEnd(11)}`), text)
}

export function listProviders(name: string | undefined, isJson = false): void {
  const one = name === undefined ? null : findProviderByName(name)
  if (isJson) return printJson(one ? describeProvider(one) : providers.map(describeProvider))
  if (one) return printProvider(one)
  printTable(
    ['ID', 'NAME', 'ALGORITHM', 'SIGNATURE'],
    providers.map((each) => [
      each.id,
      each.name,
      algorithmOf(each),
      each.scheme ? describeSource(each.scheme.signature) : '-',
    ]),
  )
}
