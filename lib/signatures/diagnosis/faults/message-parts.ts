import { SIGNED, type SearchedKind } from '../fault'
import { hasField, templateOf } from '../pieces'
import { arrangementsOf } from './arrangements'

export const messageParts: SearchedKind = {
  code: 'message_parts',
  area: 'message',
  step: 'message',
  label: 'parts missing, swapped or joined differently',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request: 'Make the sender build the message as the scheme says.',
    app: 'Build the message in your code exactly as the scheme says: the same parts, order and separators.',
  },
  *generate(context) {
    const { start, scheme } = context
    const own = templateOf(start.pieces)
    const seen = new Set([own])
    for (const [cost, pieces] of [...arrangementsOf(context)].sort(([one], [other]) => one - other)) {
      const message = templateOf(pieces)
      if (seen.has(message)) continue
      seen.add(message)
      const isSafe = hasField(pieces, 'body') && own === scheme.message
      const autoFix = isSafe ? { label: 'Use this message', scheme: { message } } : undefined
      yield {
        cost,
        detail: `${message || 'an empty message'}, but the scheme expects ${own}`,
        set: { pieces },
        autoFix,
      }
    }
  },
}
