import type { Kind } from '../fault'

const fix =
  'Find what renames it (a gateway, a proxy or the sender’s settings), or name that place in a custom scheme.'

export const headerName: Kind = {
  code: 'header_name',
  area: 'header',
  summary: (detail) => `The signature arrived in the ${detail}.`,
  fix: { request: fix, app: fix },
}
