import { type VerifyView, verifyInput } from '@/lib/contract/verify'
import { verifyPaste } from '@/lib/deliveries/debug/verify-request'
import { isProblem } from '@/lib/problem'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { type Paste, parsePaste, PasteError } from '@/lib/wire/paste/parse-paste'
import { BODY_STATE_TEXT } from '@/lib/wire/paste/paste'
import type { WireRequest } from '@/lib/wire/request'
import type { VerifyFlags } from './flags'
import { nameOf, readBytes } from '../../input/read-file'
import { invalidInput, missingSecret, readSigning } from '../../input/read-signing'
import { EXIT, usageError } from '../../output/exit'
import { printFindings } from '../../output/findings'
import { print, printJson, shorten, styled, warn } from '../../output/terminal'
import { isGood, OUTCOME_PIECES, verdictPiece } from '../../output/verdict'

const MAX_REQUEST_MIB = 48

async function readPaste(file: string | undefined): Promise<Paste> {
  if (file === undefined && process.stdin.isTTY)
    throw usageError('Name a file that holds the request, or pipe it in.')
  try {
    return parsePaste(await readBytes(file ?? '-', MAX_REQUEST_MIB))
  } catch (error) {
    throw error instanceof PasteError
      ? usageError(`Cannot read ${nameOf(file ?? '-')}. ${error.message}`)
      : error
  }
}

function detect(request: WireRequest): string {
  const [first, ...others] = detectProviders(request)
  if (!first && request.headers.length === 0)
    throw usageError(
      'The copy has no headers, where most signatures are. Log the headers too, and put them above the body.',
    )
  if (!first) throw usageError('Its headers are no known provider’s. Name one with --provider.')
  warn(
    `This looks like ${first}.${others.length > 0 ? ` If it is ${others.join(' or ')}, say so with --provider.` : ''}`,
  )
  return first
}

function printResult({ verdict, eventType, eventId, checks, findings, searches }: VerifyView): void {
  print(verdictPiece(verdict), ...[eventType, eventId].map((text) => (text ? `  ${shorten(text, 80)}` : '')))
  for (const { outcome, name, text } of checks)
    print('  ', OUTCOME_PIECES[outcome], `  ${name}`, styled('dim', `: ${text}`))
  printFindings(findings)
  for (const { ruledOut } of searches.filter((search) => search.ruledOut.length > 0)) {
    print()
    print(styled('dim', `Ruled out: ${ruledOut.join('; ')}`))
  }
}

export async function verify(file: string | undefined, flags: VerifyFlags): Promise<void> {
  const paste = await readPaste(file)
  const { request } = paste
  const exactBody = flags.body === undefined ? undefined : await readBytes(flags.body, MAX_REQUEST_MIB)
  const body = exactBody ?? Buffer.from(request.body)
  const url = flags.url ?? request.url
  const named = flags.provider ?? (flags.schemeFile ? 'custom' : detect({ ...request, url: url ?? '', body }))
  const { provider, options, secret, privateKey } = await readSigning(named, flags)
  if (provider.scheme && secret === undefined && !provider.secret?.defaultKey) throw missingSecret(provider)

  const input = verifyInput.safeParse({
    provider: provider.id,
    secret,
    options: { ...options, ...(privateKey && { privateKey }) },
    toleranceSeconds: flags.tolerance,
    url: flags.url,
    headers: request.headers,
    bodyBase64: exactBody?.toString('base64'),
    at: flags.at,
    appSignature: flags.appSignature,
  })
  if (!input.success) throw invalidInput(input.error)
  const result = await verifyPaste(input.data, paste).catch((error: unknown) => {
    if (error instanceof PasteError)
      throw usageError(`Cannot verify ${nameOf(file ?? '-')}. ${error.message}`)
    throw isProblem(error) ? usageError(error.message) : error
  })
  warn(
    `Read as ${paste.form}. ${exactBody ? 'The body is that of --body.' : BODY_STATE_TEXT[paste.bodyState]}`,
  )
  for (const note of result.paste?.notes ?? []) warn(note)
  process.exitCode = isGood(result.verdict) ? EXIT.ok : EXIT.failed
  if (flags.json) printJson(result)
  else printResult(result)
  if (result.verdict === 'stale' && flags.at === undefined && !paste.receivedAtMs)
    warn(`Its age was judged as of now. Say when it arrived, such as --at ${result.signedAt}.`)
}
