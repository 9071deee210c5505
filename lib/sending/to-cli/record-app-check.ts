import type { AppCheckInput, AppCheckResult, AppCheckView } from '@/lib/contract/app-check'
import { type StoredDelivery, withDelivery } from '@/lib/deliveries/store/load-delivery'
import { maskDiagnosis } from '@/lib/deliveries/store/mask-credentials'
import { idFloor } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { proveOtherKey } from '@/lib/signatures/diagnosis/computations/prove-other-key'
import { signsUrl } from '../replays/inbound-hop'
import type { AttemptDetail } from '../replays/to-attempt'

/** For the time that the calls of `listen` and `run` take to get here. */
const SLACK_MS = 1000
/** A large request may take this long to reach the app. */
const MAX_TRANSIT_MS = 60_000

/** Of the attempts that were under way when the app got the request, the nearest that had this answer. */
async function findAttempt({ db }: Runtime, deliveryId: string, { ageMs, status }: AppCheckInput) {
  const seenAtMs = Date.now() - ageMs
  // A duplicate goes out under the id of the first delivery.
  const duplicates = await db.read.delivery.findMany({
    where: { duplicateOf: deliveryId },
    select: { id: true },
    orderBy: { id: 'desc' },
    take: 100,
  })
  const rows = await db.read.attempt.findMany({
    where: {
      deliveryId: { in: [deliveryId, ...duplicates.map(({ id }) => id)] },
      id: { gte: idFloor('att', seenAtMs - MAX_TRANSIT_MS), lt: idFloor('att', seenAtMs + SLACK_MS) },
    },
    select: { id: true, atMs: true, detail: true },
  })
  return rows
    .map((row) => ({ row, detail: JSON.parse(row.detail) as AttemptDetail }))
    .filter(({ detail }) => !detail.appCheck && detail.status === status)
    .filter(({ row, detail }) => seenAtMs <= row.atMs + detail.durationMs + SLACK_MS)
    .sort((one, other) => Math.abs(one.row.atMs - seenAtMs) - Math.abs(other.row.atMs - seenAtMs))[0]
}

/** A viewer reads it, so it may hold no credential, no fresh signature, no target URL and no decrypted text. */
function forViewers(stored: StoredDelivery, check: AppCheckView, signatures: string[]): AppCheckView {
  const { provider } = stored.setup
  const { comparison } = check
  const shown = [comparison?.expected, comparison?.matched].map((side) =>
    Buffer.from(side?.base64 ?? '', 'base64'),
  )
  const hidden = [...signatures, ...stored.setup.keys.map(({ value }) => value)]
  const isPrivate =
    provider.scheme?.encryption ||
    signsUrl(provider) ||
    hidden.some((value) => shown.some((bytes) => bytes.includes(value)))
  const { findings, searches } = maskDiagnosis(stored, {
    findings: check.findings.map((finding) => ({
      finding: { ...finding, action: undefined, summary: finding.summary.replace(/\?[^\s,]+/g, '?…') },
    })),
    searches: [
      {
        subject: 'app',
        candidates: 0,
        stoppedEarly: false,
        ruledOut: [],
        comparison: isPrivate ? null : comparison,
      },
    ],
  })
  return {
    matched: check.matched,
    findings: findings.map(({ finding }) => finding),
    comparison: searches[0]?.comparison ?? null,
  }
}

/** Keeps what `hookproof run` saw with the attempt that caused it, and proves another key where it can. */
export async function recordAppCheck(
  runtime: Runtime,
  deliveryId: string,
  input: AppCheckInput,
): Promise<AppCheckResult> {
  const stored = await withDelivery(runtime, deliveryId, (delivery) => delivery)
  const { bodyBase64, ...head } = input.request
  const request = { ...head, body: Buffer.from(bodyBase64, 'base64') }
  const { findings, isMessageRight } = await proveOtherKey(stored.setup, request, input)

  const attempt = await findAttempt(runtime, deliveryId, input)
  if (!attempt) return { attemptId: null, findings, isMessageRight }
  const { row, detail } = attempt
  const check = { matched: input.matched, findings, comparison: isMessageRight ? null : input.comparison }
  const appCheck = forViewers(stored, check, detail.signatures)
  const { count } = await runtime.db.write((prisma) =>
    prisma.attempt.updateMany({
      where: { id: row.id, detail: row.detail },
      data: { detail: JSON.stringify({ ...detail, appCheck }) },
    }),
  )
  runtime.bus.publish('jobs')
  return { attemptId: count > 0 ? row.id : null, findings, isMessageRight }
}
