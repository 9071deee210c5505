import type { HeaderPair } from '@/lib/wire/request'
import type { Provider } from '../providers/provider'
import { JsonDocument } from '../scheme/json-document'

/** The headers for an edited body: those that repeat one of its fields get the new value. */
export function echoHeaders({ echoes }: Provider, headers: HeaderPair[], body: Buffer): HeaderPair[] {
  const document = new JsonDocument(body)
  return headers.map(([name, value]) => {
    const [, path] = Object.entries(echoes).find(([echo]) => echo.toLowerCase() === name.toLowerCase()) ?? []
    const echoed = path === undefined ? undefined : document.text(path.split('.'))
    return [name, echoed !== undefined && /^[ -~]+$/.test(echoed) ? echoed : value]
  })
}
