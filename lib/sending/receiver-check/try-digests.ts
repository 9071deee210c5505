import {
  DIGEST_SPELLINGS,
  SIGNED_INTEGER,
  type DigestSpelling,
} from '@/lib/signatures/diagnosis/digest-spellings'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import { isProven, reportCause } from './prove'
import { plain } from './reshape-body'
import { expectAccepted, type Session } from './session'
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

/** Gives the rows that failed. */
async function sendRows(session: Session, signer: Signer, rows: DigestRow[]): Promise<DigestRow[]> {
  const failed: DigestRow[] = []
  for (const id of rows) {
    if (!(await expectAccepted(session, id, () => signEvent(withDigest(signer, id), plain)))) failed.push(id)
  }
  return failed
}

/** Looks for failures that depend on the digest's value. If it proves one, it gives a signer that avoids it. */
export async function tryDigests(session: Session, signer: Signer, takesEvents: boolean): Promise<Signer | null> {
  const { algorithm, signature } = signer.scheme
  const isHmac = algorithms[algorithm].family === 'hmac'
  const rows = DIGEST_ROWS.filter((id) => isHmac && AWKWARD[id].encoding === signature.encoding)
  for (const id of DIGEST_ROWS) {
    if (rows.includes(id)) session.checklist.skip(id, 'The handler refuses an ordinary event too.')
    else session.checklist.omit(id)
  }
  const doubted = takesEvents ? await sendRows(session, signer, rows) : rows
  for (const spelling of DIGEST_SPELLINGS.filter((one) => doubted.includes(rowOf(one)))) {
    const genuine = withDigest(signer, rowOf(spelling))
    if (!(await isProven(session, { suspected: { ...genuine, spelling }, genuine }, plain))) continue
    const summary = `Your code expects the signature as ${spelling.name}. Whether a genuine event passes depends on its digest.`
    const explained = reportCause(session, { code: 'encoding_other', area: 'encoding', summary, fix: spelling.fix })
    explained.push(...(takesEvents ? doubted : await sendRows(session, signer, rows)))
    return { ...signer, spelling }
  }
  return null
}
