import type { FailureCode } from '@/lib/contract/replay'

export interface Failure {
  code: FailureCode
  message: string
}

const codeOf = (error: unknown): string => String((error as { code?: string | number } | null)?.code ?? '')

function describeTls(code: string, host: string): string {
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG|EPROTO/.test(code))
    return `${host} does not speak TLS. Try http:// in place of https://.`
  if (code === 'CERT_HAS_EXPIRED') return `the certificate of ${host} has expired.`
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return `the certificate of ${host} is for another name.`
  if (/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code))
    return `the certificate of ${host} is not from a trusted authority. NODE_EXTRA_CA_CERTS adds one.`
  return `the handshake with ${host} failed (${code}).`
}

/** What went wrong, in words that say where to look. */
export function nameFailure(thrown: unknown, { host, hostname }: URL, timeoutMs: number): Failure {
  // One error per address tried. A refusal says more than a missing IPv6 route.
  const errors: unknown[] = thrown instanceof AggregateError ? thrown.errors : [thrown]
  const error = errors.find((each) => codeOf(each) === 'ECONNREFUSED') ?? errors[0]
  const code = codeOf(error)
  const { name, message } = error instanceof Error ? error : new Error(String(error))
  const named = (code: FailureCode, message: string): Failure => ({ code, message })

  if (code === 'HOOKPROOF_FORBIDDEN_ADDRESS') return named('forbidden_address', message)
  if (code === 'ECONNREFUSED')
    return named('connection_refused', `Connection refused: nothing listens on ${host}.`)
  if (name === 'TimeoutError' || /TIMEOUT|ETIMEDOUT/.test(code))
    return named('timeout', `Timed out: ${host} did not answer in full within ${timeoutMs / 1000} s.`)
  if (name === 'AbortError') return named('cancelled', 'The request was cancelled before it was answered.')
  if (/^(ENOTFOUND|ENODATA|EAI_)/.test(code))
    return named('dns', `DNS error: the name ${hostname} was not found.`)
  if (/^ERR_(SSL|TLS)_|CERT|^UNABLE_TO_|^EPROTO$/.test(code))
    return named('tls', `TLS error: ${describeTls(code, host)}`)
  if (/UNREACH|EADDRNOTAVAIL/.test(code))
    return named('unreachable', `Unreachable: there is no route to ${host}.`)
  if (/ECONNRESET|EPIPE/.test(code))
    return named('connection_reset', `Connection reset: ${host} hung up before it had answered in full.`)
  if (code.startsWith('HPE_')) return named('bad_response', `The answer of ${host} cannot be read as HTTP.`)
  return named('failed', `The request to ${host} failed: ${message}`)
}
