import { readBytes } from '@/lib/api/read-bytes'
import { getRuntime } from '@/lib/runtime/get-runtime'
import { receive } from './receive'

/** Next has already rewritten the headers and gives no source IP, so an allowlist fails closed here. */
export async function receiveFromNext(request: Request): Promise<Response> {
  const { pathname, search, host } = new URL(request.url)
  const { status, headers, body } = await receive(await getRuntime(), {
    method: request.method,
    target: pathname + search,
    base: `http://${request.headers.get('host') ?? host}`,
    headers: [...request.headers],
    remoteAddress: null,
    origin: 'live',
    isNormalised: true,
    readBody: (maxBytes, hold) => readBytes(request, maxBytes, hold),
  })
  return new Response(body === '' ? null : body, { status, headers })
}
