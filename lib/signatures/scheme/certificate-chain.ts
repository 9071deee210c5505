// The ASN.1 libraries are loaded on first use, since few endpoints need them and every start would pay for them.
import { createPublicKey, sign, X509Certificate, type KeyObject } from 'node:crypto'
import { CannotSign } from './cannot-sign'
import { parseCertificate } from './parse-key'
import type { Scheme } from './scheme'

type ChainRule = NonNullable<NonNullable<Scheme['jws']>['chain']>

const CHAIN_LENGTH = 3
const ECDSA_WITH_SHA256 = '1.2.840.10045.4.3.2'
const COMMON_NAME = '2.5.4.3'
const DER_NULL = Uint8Array.of(5, 0)

const loadAsn1 = async () => ({
  ...(await import('@peculiar/asn1-schema')),
  ...(await import('@peculiar/asn1-x509')),
})

function readChain(x5c: unknown): X509Certificate[] {
  if (!Array.isArray(x5c) || x5c.length !== CHAIN_LENGTH) return []
  try {
    // The third is the sender's word on who the root is, which counts for nothing.
    return (x5c as string[])
      .slice(0, 2)
      .map((text) => new X509Certificate(Buffer.from(String(text), 'base64')))
  } catch {
    return []
  }
}

async function hasExtension({ raw }: X509Certificate, objectId: string): Promise<boolean> {
  const { AsnConvert, Certificate } = await loadAsn1()
  return !!AsnConvert.parse(raw, Certificate).tbsCertificate.extensions?.some(
    ({ extnID }) => extnID === objectId,
  )
}

/** The signer's key, or why the chain does not lead to the root. The root is a certificate, or only its key. */
export async function checkChain(
  x5c: unknown,
  root: { key: KeyObject; text: string },
  { leafExtension, intermediateExtension }: ChainRule,
  atMs: number,
): Promise<KeyObject | string> {
  const [leaf, intermediate] = readChain(x5c)
  if (!leaf || !intermediate) return `x5c does not hold ${CHAIN_LENGTH} certificates`
  if (!intermediate.verify(root.key)) return 'the endpoint’s root has not signed the intermediate certificate'
  if (!intermediate.ca || leaf.issuer !== intermediate.subject || !leaf.verify(intermediate.publicKey))
    return 'the intermediate certificate has not issued the signer’s'
  const isValidThen = ({ validFrom, validTo }: X509Certificate): boolean =>
    Date.parse(validFrom) <= atMs && atMs <= Date.parse(validTo)
  if (![leaf, intermediate, parseCertificate(root.text) ?? leaf].every(isValidThen))
    return 'a certificate was not valid at the time of signing'
  if (!(await hasExtension(intermediate, intermediateExtension)))
    return `the intermediate certificate lacks the extension ${intermediateExtension}`
  if (!(await hasExtension(leaf, leafExtension)))
    return `the signer’s certificate lacks the extension ${leafExtension}`
  return leaf.publicKey
}

async function issue(key: KeyObject, subject: string, issuer: string, objectId?: string): Promise<string> {
  const asn1 = await loadAsn1()
  const { AsnConvert, Extension, OctetString } = asn1
  const nameOf = (role: string) => {
    const value = new asn1.AttributeValue({ utf8String: `Hookproof test ${role}` })
    const attribute = new asn1.AttributeTypeAndValue({ type: COMMON_NAME, value })
    return new asn1.Name([new asn1.RelativeDistinguishedName([attribute])])
  }
  const constraints = AsnConvert.serialize(new asn1.BasicConstraints({ cA: subject !== 'signer' }))
  const signatureAlgorithm = new asn1.AlgorithmIdentifier({ algorithm: ECDSA_WITH_SHA256 })
  const publicKey = createPublicKey(key).export({ type: 'spki', format: 'der' })
  const tbsCertificate = new asn1.TBSCertificate({
    version: asn1.Version.v3,
    serialNumber: Uint8Array.of(subject.length).buffer,
    signature: signatureAlgorithm,
    issuer: nameOf(issuer),
    subject: nameOf(subject),
    validity: new asn1.Validity({ notBefore: new Date('2000-01-01'), notAfter: new Date('9999-12-31') }),
    subjectPublicKeyInfo: AsnConvert.parse(publicKey, asn1.SubjectPublicKeyInfo),
    extensions: new asn1.Extensions([
      new Extension({
        extnID: asn1.id_ce_basicConstraints,
        critical: true,
        extnValue: new OctetString(constraints),
      }),
      ...(objectId ? [new Extension({ extnID: objectId, extnValue: new OctetString(DER_NULL) })] : []),
    ]),
  })
  const signature = sign('sha256', Buffer.from(AsnConvert.serialize(tbsCertificate)), key)
  const signatureValue = Uint8Array.from(signature).buffer
  const certificate = new asn1.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue })
  return Buffer.from(AsnConvert.serialize(certificate)).toString('base64')
}

/** An `x5c` for samples and replays, in which a test key is signer, intermediate and root at once. */
export function makeTestChain(
  key: KeyObject,
  { leafExtension, intermediateExtension }: ChainRule,
): Promise<string[]> {
  if (key.asymmetricKeyType !== 'ec')
    throw new CannotSign('A test chain of certificates needs an elliptic-curve key.')
  return Promise.all([
    issue(key, 'signer', 'intermediate', leafExtension),
    issue(key, 'intermediate', 'root', intermediateExtension),
    issue(key, 'root', 'root'),
  ])
}
