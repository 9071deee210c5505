import { isUtf8 } from 'node:buffer'
import { readBody } from '../../input/read-body'
import { readSigning } from '../../input/read-signing'
import { toSetup } from '../../input/to-setup'
import { reportAnswer } from '../../output/answer'
import { usageError } from '../../output/exit'
import { print, printJson, warn } from '../../output/terminal'
import { moveCredentials } from '@/lib/runtime/outbound/url-credentials'
import { editHeaders } from '@/lib/sending/replays/edit-headers'
import type { SigningSetup } from '@/lib/signatures/judge/signing-setup'
import { describeAcknowledgement, isAcknowledged } from '@/lib/signatures/providers/acknowledge'
import type { Provider } from '@/lib/signatures/providers/provider'
import { buildSample } from '@/lib/signatures/providers/sample'
import { echoHeaders } from '@/lib/signatures/sign/echo-headers'
import { CannotSign, signRequest } from '@/lib/signatures/sign/sign-request'
import { findHeader, type WireRequest } from '@/lib/wire/request'
import type { TriggerFlags } from './flags'
import { editBody, parseEdit } from './edit-body'

function chooseEvent({ name, sample }: Provider, given: string | undefined): string | undefined {
  if (given === undefined) return undefined
  const known = sample.events.find((event) => event.toLowerCase() === given.toLowerCase())
  if (known) return known
  if (!/^[!-~]+$/.test(given)) throw usageError('An event’s name is ASCII without spaces.')
  warn(`The samples of ${name} are ${sample.events.join(', ')}. "${given}" is sent in the same envelope.`)
  return given
}

async function compose(
  setup: SigningSetup,
  event: string | undefined,
  flags: TriggerFlags,
): Promise<WireRequest> {
  const { provider } = setup
  const edits = [
    ...(flags.set ?? []).map(parseEdit),
    ...(flags.unset ?? []).map((path) => ({ path, value: null })),
  ]
  const sample = moveCredentials(
    buildSample(provider, { url: flags.to, event: chooseEvent(provider, event), atMs: Date.now() }),
  )
  const body = editBody(
    flags.body === undefined ? sample.body : await readBody(flags.body, flags.raw),
    edits,
    warn,
  )
  const request = {
    ...sample,
    body,
    headers: editHeaders(echoHeaders(provider, sample.headers, body), flags.header ?? []),
  }
  try {
    return provider.scheme ? await signRequest(setup, request, { atMs: Date.now() }) : request
  } catch (error) {
    throw error instanceof CannotSign ? usageError(error.message) : error
  }
}

/** A pipe or file gets the exact bytes, which `verify` reads. */
function printRequest({ method, url, headers, body }: WireRequest, isJson = false): void {
  if (isJson) return printJson({ method, url, headers, bodyBase64: body.toString('base64') })
  const host = findHeader(headers, 'host') ? [] : [['Host', new URL(url).host]]
  const fields = [...host, ...headers, ['Content-Length', body.length]]
  const head = [`${method} ${url} HTTP/1.1`, ...fields.map((pair) => pair.join(': ')), '', ''].join('\r\n')
  const bytes = Buffer.concat([Buffer.from(head, 'latin1'), body])
  if (process.stdout.isTTY) for (const line of bytes.toString().split(/\r?\n/)) print(line)
  else process.stdout.write(bytes)
}

export async function trigger(
  providerName: string,
  event: string | undefined,
  flags: TriggerFlags,
): Promise<void> {
  const setup = toSetup(await readSigning(providerName, flags))
  const request = await compose(setup, event, flags)
  if (flags.dryRun) return printRequest(request, flags.json)

  const { createOutboundClient } = await import('@/lib/runtime/outbound/client')
  const client = createOutboundClient({ allowsPrivateTargets: true, timeoutMs: flags.timeout * 1000 })
  const { answer, failure, durationMs } = await client.send(request)
  await client.close()
  const responseBodyEncoding = !answer || isUtf8(answer.body) ? 'utf8' : 'base64'
  reportAnswer(
    {
      method: request.method,
      url: request.url,
      status: answer?.status ?? null,
      acknowledged: answer !== null && isAcknowledged(setup.provider, { ...answer, durationMs }),
      rule: describeAcknowledgement(setup.provider),
      durationMs,
      error: failure?.message ?? null,
      responseBody: answer?.body.toString(responseBodyEncoding) ?? '',
      responseBodyEncoding,
    },
    flags.json,
  )
}
