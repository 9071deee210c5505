import type { AlertMessage } from '@/lib/contract/alert'
import type { IncidentView, Resolution } from '@/lib/contract/incident'
import { timeOf } from '@/lib/signatures/diagnosis/words'

export interface AlertText {
  headline: string
  lines: string[]
  url: string
}

const ENDINGS: Record<Resolution, string> = {
  fixed: 'This is no longer so.',
  stopped: 'The cause has stopped. What failed meanwhile has not been made good.',
  handled: 'It was marked as handled.',
  replaced: 'The deliveries now fail for another cause, which has its own incident.',
  deleted: 'Its deliveries or its endpoint were deleted.',
}

function describeTime({ firstAt, expiresAt }: IncidentView): string {
  return expiresAt ? `Expiry: ${timeOf(Date.parse(expiresAt))}.` : `Since ${timeOf(Date.parse(firstAt))}.`
}

/** A message in words, for people. */
export function wordAlert(message: AlertMessage): AlertText {
  const { url } = message.data
  if (message.type === 'channel.test')
    return { headline: 'Test message from Hookproof', lines: ['Incidents will be reported here.'], url }
  const { endpointName, title, advice, resolution, resolvedBy, note } = message.data
  const headline = `${endpointName}: ${title}`
  if (!resolution) return { headline, lines: [describeTime(message.data), advice], url }
  const ending = resolvedBy ? `${resolvedBy} marked it as handled.` : ENDINGS[resolution]
  return { headline: `Resolved. ${headline}`, lines: note ? [ending, note] : [ending], url }
}

/**
 * Slack reads `&`, `<` and `>` as markup. Mattermost and Discord take the same format, and also act on a bare
 * `@channel` and on `[text](url)`, which a zero-width space breaks.
 */
const escapeForChat = (text: string): string =>
  text
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replace(/@|\](?=\()/g, '$&\u200b')

/** Only `text` is used, since it is the one field that every Slack-compatible service shows. */
export function toSlack({ headline, lines, url }: AlertText): object {
  const text = [...[headline, ...lines].map(escapeForChat), `<${escapeForChat(url)}|Open in Hookproof>`].join(
    '\n',
  )
  return { text, unfurl_links: false, unfurl_media: false }
}
