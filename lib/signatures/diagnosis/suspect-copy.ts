import { BODY_STATE_TEXT, HOW_TO_COPY } from '@/lib/wire/paste/paste'
import type { SigningSetup } from '../judge/signing-setup'
import { coverageOf } from '../scheme/coverage'
import { SIGNED } from './fault'
import type { Diagnosis, Finding } from './finding'
import type { Restored } from './restore-paste'
import { suspect } from './suspicion'

const COPY_THE_REST =
  'The copy may lack it, or a log may have masked or shortened it. Copy all the headers and the whole URL, unchanged.'
const LACKING = ['header_missing', 'header_unreadable', 'header_truncated', 'message_incomplete']
const GUESSES = ['key_wrong', 'body_changed', 'body_unreadable', 'key_private', 'url_unknown']

/** Only the user knows whether a difference arose before the copy or in it. */
function reword(finding: Finding, { bodyState }: Restored): Finding {
  const { code, area, proven, subject, summary, fix } = finding
  if (subject !== 'request') return finding
  if (LACKING.includes(code)) return { ...finding, fix: COPY_THE_REST }
  if (!proven || (area !== 'body' && area !== 'url')) return finding
  const neutral = summary.replace(SIGNED.request, 'The signature fits')
  if (area === 'url')
    return {
      ...finding,
      fix: `The copy may not show the URL that was called: give it with --url, or in the URL field. ${fix}`,
    }
  if (bodyState === 'exact')
    return {
      ...finding,
      summary: neutral,
      fix: `If the copy was made after the body was parsed or decoded, the copy is the cause. Otherwise: ${fix}`,
    }
  return {
    ...finding,
    summary: neutral,
    fix: `Suspect the copy first, since pages, logs and editors rewrite a body. ${HOW_TO_COPY}`,
  }
}

/** Makes the diagnosis of a pasted request allow for what copying loses. */
export function suspectCopy(
  { findings, searches }: Diagnosis,
  { provider }: SigningSetup,
  restored: Restored,
): Diagnosis {
  const { bodyState } = restored
  const reworded = findings.map((finding) => reword(finding, restored))
  if (!provider.scheme || !findings.some(({ code }) => GUESSES.includes(code)))
    return { findings: reworded, searches }

  const coverage = coverageOf(provider.scheme)
  const isLost = bodyState === 'rebuilt' || bodyState === 'altered'
  const doubtsBody = coverage.body !== 'none' && bodyState !== 'exact'
  const copy = suspect(
    'body_copy',
    `${BODY_STATE_TEXT[bodyState]} No usual way of writing the body fits the signature, so this copy cannot tell whether the secret is right.`,
    HOW_TO_COPY,
  )
  const url = suspect(
    'url_unknown',
    `The URL is signed too, and the copy may not show the one that was called. It was taken to be ${restored.request.url}.`,
    'Give the URL exactly as it is entered at the provider, with --url or in the URL field.',
  )
  const replaced = [
    'url_unknown',
    ...(doubtsBody ? ['body_changed'] : []),
    ...(doubtsBody && isLost ? ['key_wrong'] : []),
  ]
  const kept = reworded.filter(({ code }) => !replaced.includes(code))
  // A secret that is plainly another credential, or another provider's headers, is evidence that no copy explains.
  const isEvidence = ({ code, proven }: Finding): boolean =>
    proven || code === 'key_lookalike' || code === 'provider_likely'
  const doubts = [...(coverage.url ? [url] : []), ...(doubtsBody ? [copy] : [])]
  return {
    findings: [...kept.filter(isEvidence), ...doubts, ...kept.filter((one) => !isEvidence(one))],
    searches,
  }
}
