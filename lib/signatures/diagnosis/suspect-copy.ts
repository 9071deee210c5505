import { BODY_STATE_TEXT, HOW_TO_COPY, type BodyState } from '@/lib/wire/paste/paste'
import type { SigningSetup } from '../judge/signing-setup'
import type { Provider } from '../providers/provider'
import { coverageOf } from '../scheme/coverage'
import { SIGNED } from './fault'
import type { Diagnosis, Finding } from './finding'
import type { Restored } from './restore-paste'
import { suspect } from './suspicion'

const COPY_THE_REST =
  'The copy may lack it, or a log may have masked or shortened it. Copy all the headers and the whole URL, unchanged.'
const LACKING = ['header_missing', 'header_unreadable', 'header_truncated', 'message_incomplete']
const GUESSES = ['key_wrong', 'body_changed', 'body_unreadable', 'key_private', 'url_unknown']

const isLost = (bodyState: BodyState): boolean => bodyState === 'rebuilt' || bodyState === 'altered'

/** A secret that is plainly another credential, or another provider's headers, is evidence that no copy explains. */
const isEvidence = ({ code, proven }: Finding): boolean =>
  proven || code === 'key_lookalike' || code === 'provider_likely'

function afterEvidence(findings: Finding[], doubt: Finding): Finding[] {
  return [...findings.filter(isEvidence), doubt, ...findings.filter((one) => !isEvidence(one))]
}

/** Only the user knows whether a difference in the body arose before the copy or in it. */
function rewordBodyFault(finding: Finding, bodyState: BodyState): Finding {
  const { area, proven, subject, fix } = finding
  if (subject !== 'request' || area !== 'body' || !proven) return finding
  if (isLost(bodyState)) {
    const summary = `${BODY_STATE_TEXT[bodyState]} The signature fits another way of writing the body, which may be the one that arrived.`
    return suspect('body_copy', summary, HOW_TO_COPY)
  }
  return {
    ...finding,
    summary: finding.summary.replace(SIGNED.request, 'The signature fits'),
    fix:
      bodyState === 'exact'
        ? `If the copy was made after the body was parsed or decoded, the copy is the cause. Otherwise: ${fix}`
        : `Suspect the copy first, since pages, logs and editors rewrite a body. ${HOW_TO_COPY}`,
  }
}

/** Makes the findings of a pasted or imported request allow for what the copy may have done to its body. */
export function suspectCopiedBody(given: Finding[], { scheme }: Provider, bodyState: BodyState): Finding[] {
  const findings = given.map((finding) => rewordBodyFault(finding, bodyState))
  const doubtsBody = scheme && coverageOf(scheme).body !== 'none' && bodyState !== 'exact'
  if (!doubtsBody || !findings.some(({ code }) => GUESSES.includes(code))) return findings

  const summary = `${BODY_STATE_TEXT[bodyState]} No usual way of writing the body fits the signature, so this copy cannot tell whether the secret is right.`
  const replaced = isLost(bodyState) ? ['body_changed', 'key_wrong'] : ['body_changed']
  const kept = findings.filter(({ code }) => !replaced.includes(code))
  return afterEvidence(kept, suspect('body_copy', summary, HOW_TO_COPY))
}

/** A paste may also have lost or garbled the headers and the URL. */
function rewordHeadFault(finding: Finding): Finding {
  const { code, area, proven, subject, fix } = finding
  if (subject !== 'request') return finding
  if (LACKING.includes(code)) return { ...finding, fix: COPY_THE_REST }
  if (proven && area === 'header')
    return {
      ...finding,
      fix: `If the copy shows the headers otherwise than they arrived, it is the cause. Otherwise: ${fix}`,
    }
  if (proven && area === 'url')
    return {
      ...finding,
      fix: `The copy may not show the URL that was called: give it with --url, or in the URL field. ${fix}`,
    }
  return finding
}

/** Makes the diagnosis of a pasted request allow for what copying loses. */
export function suspectCopy(
  diagnosis: Diagnosis,
  { provider }: SigningSetup,
  { bodyState, request }: Restored,
): Diagnosis {
  const { searches } = diagnosis
  const findings = suspectCopiedBody(diagnosis.findings.map(rewordHeadFault), provider, bodyState)
  const signsUrl = provider.scheme && coverageOf(provider.scheme).url
  if (!signsUrl || !diagnosis.findings.some(({ code }) => GUESSES.includes(code)))
    return { findings, searches }

  const url = suspect(
    'url_unknown',
    `The URL is signed too, and the copy may not show the one that was called. It was taken to be ${request.url}.`,
    'Give the URL exactly as it is entered at the provider, with --url or in the URL field.',
  )
  const kept = findings.filter(({ code }) => code !== 'url_unknown')
  return { findings: afterEvidence(kept, url), searches }
}
