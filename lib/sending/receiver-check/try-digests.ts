import {
  DIGEST_SPELLINGS,
  SIGNED_INTEGER,
  type DigestSpelling,
} from '@/lib/signatures/diagnosis/digest-spellings'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { isProven, reportCause } from './prove'
import { plain } from './reshape-body'
import { expectAccepted, noteGenuine, type Session } from './session'
import { signEvent, type Signer } from './signer'

/** The digests that faulty encoders get wrong. Left to chance, they would fail rows that test something else. */
const AWKWARD = {
  leading_zero: { encoding: 'hex', test: (digest: Buffer) => digest.readUint8() < 0x10 },
  high_bit: { encoding: 'hex', test: (digest: Buffer) => digest.readUint8() >= 0x80 },
  plus_sign: { encoding: 'base64', test: (digest: Buffer) => digest.toString('base64').includes('+') },
}
type DigestRow = keyof typeof AWKWARD
const DIGEST_ROWS = Object.keys(AWKWARD) as DigestRow[]

function rowOf(spelling: DigestSpelling): DigestRow {
  if (spelling.encoding === 'base64') return 'plus_sign'
  return spelling === SIGNED_INTEGER ? 'high_bit' : 'leading_zero'
}

const withDigest = (signer: Signer, id: DigestRow): Signer => ({ ...signer, wantsDigest: AWKWARD[id].test })

/** Stops at the first refusal, since a faulty encoder would fail the next row only now and then. */
async function acceptsAll(session: Session, signer: Signer, rows: DigestRow[]): Promise<boolean> {
  for (const id of rows) {
    if (!(await expectAccepted(session, id, () => signEvent(withDigest(signer, id), plain)))) return false
  }
  return true
}

async function reportSpelling(
  session: Session,
  signer: Signer,
  spelling: DigestSpelling,
  rows: DigestRow[],
): Promise<void> {
  const summary = `Your code expects the signature as ${spelling.name}. Whether a genuine event passes depends on its digest.`
  const explained = reportCause(session, {
    code: 'encoding_other',
    area: 'encoding',
    summary,
    fix: spelling.fix,
  })
  for (const id of rows) {
    const exchange = await session.prober.send(id, await signEvent(withDigest(signer, id), plain))
    if (!noteGenuine(session, id, exchange)) explained.push(id)
  }
}

/** Looks for failures that depend on the digest's value. If it proves one, it gives a signer that avoids it. */
export async function tryDigests(
  session: Session,
  signer: Signer,
  takesEvents: boolean,
): Promise<Signer | null> {
  const { algorithm, signature } = signer.scheme
  const isHmac = algorithms[algorithm].family === 'hmac'
  const rows = DIGEST_ROWS.filter((id) => isHmac && AWKWARD[id].encoding === signature.encoding)
  for (const id of DIGEST_ROWS) {
    if (rows.includes(id)) session.checklist.skip(id, 'An earlier genuine event is refused already.')
    else session.checklist.omit(id)
  }
  if (takesEvents && (await acceptsAll(session, signer, rows))) return null
  for (const spelling of DIGEST_SPELLINGS.filter((one) => rows.includes(rowOf(one)))) {
    const genuine = withDigest(signer, rowOf(spelling))
    if (!(await isProven(session, { suspected: { ...genuine, spelling }, genuine }, plain))) continue
    await reportSpelling(session, signer, spelling, rows)
    return { ...signer, spelling }
  }
  return null
}
