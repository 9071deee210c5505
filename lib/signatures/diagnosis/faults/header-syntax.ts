import type { Kind } from '../fault'

const fix =
  'Make the sender, or what rewrites the header on the way, keep to that form, or describe its own in a custom scheme.'

export const headerSyntax: Kind = {
  code: 'header_syntax',
  area: 'header',
  summary: (detail) => `The signature is there, but written in another form: the ${detail}.`,
  fix: { request: fix, app: fix },
}
