import { JsonDocument } from '@/lib/signatures/scheme/json-document'
import type { HeaderPair, WireRequest } from '@/lib/wire/request'

/** Some providers repeat the event's id and type in headers. Those follow the body when it changes. */
export function echoHeaders(sample: WireRequest, body: Buffer): HeaderPair[] {
  const [before, after] = [new JsonDocument(sample.body), new JsonDocument(body)]
  const names = Object.keys(before.value([]) ?? {})
  return sample.headers.map(([header, value]) => {
    const name = names.find((each) => before.text([each]) === value)
    const echoed = name === undefined ? undefined : after.text([name])
    return [header, echoed !== undefined && /^[ -~]+$/.test(echoed) ? echoed : value]
  })
}
