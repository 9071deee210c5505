import type { DeliveryView } from '@/lib/contract/delivery'
import type { Finding } from '@/lib/contract/diagnosis'
import type { ProviderView } from '@/lib/contract/provider'
import { maskText } from '@/lib/wire/bodies/mask/mask-text'

const MAX_BODY_CHARS = 8000
/** Masking reads past the cut, so that it still knows a card number which the cut splits. */
const MASK_MARGIN_CHARS = 4096

export interface ReportInput {
  delivery: DeliveryView
  provider: Pick<ProviderView, 'name' | 'scheme'> | undefined
  findings: Finding[]
  /** `text` is null for binary data. `layer` is set if it is not what was on the wire. */
  body: { text: string | null; layer?: string }
}

/** A run of backticks that the text itself cannot close. */
function fenceFor(text: string, shortest: number): string {
  const runs = text.match(/`+/g) ?? []
  return '`'.repeat(Math.max(shortest, ...runs.map(({ length }) => length + 1)))
}

function code(text: string): string {
  const fence = fenceFor(text, 1)
  const space = fence.length > 1 ? ' ' : ''
  return [fence, text.replace(/\s+/g, ' '), fence].join(space)
}

function block(text: string): string {
  const fence = fenceFor(text, 3)
  return [fence, text, fence].join('\n')
}

/** A sentence can quote the sender, whose text must not become a link or markup. */
const prose = (text: string): string =>
  maskText(text)
    .replace(/\s+/g, ' ')
    .replace(/[\\`*_[\]<>]/g, '\\$&')

function describeBody({ delivery, body: { text, layer } }: ReportInput): string {
  const size = `${delivery.sizeBytes} bytes as sent`
  if (text === null) return `${size}. It is not text, so it is left out.`
  const cut = text.length > MAX_BODY_CHARS ? ' Only its start is shown.' : ''
  const shown = maskText(text.slice(0, MAX_BODY_CHARS + MASK_MARGIN_CHARS)).slice(0, MAX_BODY_CHARS)
  const masked = 'Card numbers, phone numbers, e-mail addresses and credentials are masked.'
  return `${size}${layer ? `, shown ${layer}` : ''}. ${masked}${cut}\n\n${block(shown)}`
}

/** Markdown for a provider's support. It holds no secret and no expected signature. */
export function writeReport(input: ReportInput): string {
  const { delivery, provider, findings } = input
  const { eventId, eventType, remoteAddress, reply } = delivery
  const facts = {
    'Received (UTC)': delivery.receivedAt,
    'Event id': eventId && code(eventId),
    'Event type': eventType && code(eventType),
    Request: code(`${delivery.method} ${maskText(delivery.url)}`),
    'Source IP': remoteAddress && code(remoteAddress),
    'Our reply': reply && `HTTP ${reply.status}`,
    Verification: prose(delivery.reasonText),
  }
  const { signature, timestamp } = provider?.scheme ?? {}
  const names = [signature?.header, timestamp?.header, 'content-type'].map((name) => name?.toLowerCase())
  const headers = delivery.headers.filter(([name]) => names.includes(name.toLowerCase()))
  const sections = {
    Finding: findings
      .map(
        ({ proven, observed, summary }) =>
          `- ${proven ? 'Proven' : observed ? 'Observed' : 'Suspected'}: ${prose(summary)}`,
      )
      .join('\n'),
    Headers: headers.length > 0 && block(headers.map((pair) => pair.join(': ')).join('\n')),
    Body: describeBody(input),
  }
  return [
    `## ${provider?.scheme ? `${provider.name} webhook` : 'Webhook'} ${code(delivery.id)}`,
    Object.entries(facts)
      .flatMap(([name, value]) => (value ? `- ${name}: ${value}` : []))
      .join('\n'),
    ...Object.entries(sections).flatMap(([name, text]) => (text ? `### ${name}\n\n${text}` : [])),
  ].join('\n\n')
}
