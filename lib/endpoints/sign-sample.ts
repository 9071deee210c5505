import type { Runtime } from '@/lib/runtime/runtime'
import type { Key } from '@/lib/signatures/judge/judge'
import { CannotSign } from '@/lib/signatures/scheme/cannot-sign'
import { generateTestKeys } from '@/lib/signatures/sign/generate-keys'
import { signRequest } from '@/lib/signatures/sign/sign-request'
import type { WireRequest } from '@/lib/wire/request'
import { type Endpoint, setupOf } from './endpoint'
import { getEndpoint } from './find-endpoint'
import { rotateSecret } from './rotate-secret'

/** Signs with the endpoint's secret or, where it has none that can sign, with test keys made for it. */
export async function signSample(
  runtime: Runtime,
  endpoint: Endpoint,
  request: WireRequest,
): Promise<WireRequest> {
  const sign = (signer: Endpoint): Promise<WireRequest> =>
    signRequest(setupOf(signer, true), request, { atMs: Date.now() })
  try {
    return await sign(endpoint)
  } catch (error) {
    if (!(error instanceof CannotSign)) throw error
    await rotateSecret(runtime, endpoint.id, { kind: 'testPrivateKey', graceSeconds: 0 })
    return sign(await getEndpoint(runtime, endpoint.id))
  }
}

export function signAsStranger(endpoint: Endpoint, request: WireRequest): Promise<WireRequest> {
  const keys = Object.entries(generateTestKeys(endpoint.provider)).map(([kind, value]): Key => ({
    id: kind,
    kind: kind as Key['kind'],
    value,
    isActive: true,
  }))
  return signRequest({ ...setupOf(endpoint, true), keys }, request, { atMs: Date.now() })
}
