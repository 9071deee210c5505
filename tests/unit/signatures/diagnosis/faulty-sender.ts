// Signs as the providers document it, with any step open to a fault. Only `findingsOf` touches lib/.
import { createHash, createHmac, generateKeyPairSync, sign } from 'node:crypto'
import { setupFor } from '@/lib/deliveries/debug/setup-for'
import { diagnose } from '@/lib/signatures/diagnosis/diagnose'
import type { DiagnosisInput } from '@/lib/signatures/diagnosis/diagnosis-input'
import { rsaPair } from '@/tests/support/senders'

export const AT_MS = Date.UTC(2031, 2, 9, 14, 5, 6, 789)
export const SECRET = 'k7Hq2+Zr9/Vb&4<Lm$ew1Xc8Tp0Ys'
export const URL = 'https://pay.example.org/hooks/in?shop=a%20b&lang=tr'
export const ORDER = {
  order: 'ord_81',
  total: 2499,
  buyer: { name: 'Zoë O’Neil <zoe>', site: 'https://a.example/?x=1&y=2', tags: ['vip', 'a+b'], phone: null },
  meta: {},
  lines: [
    { sku: 'Ü-1', qty: 2 },
    { sku: '🙂', qty: 1 },
  ],
}
export const COMPACT = JSON.stringify(ORDER)
export const INDENTED = JSON.stringify(ORDER, null, 2)
export const FORM = 'To=%2B15550100&Body=caf%C3%A9+%28a*b%29%7E&Empty=&From=whatsapp%3A1'

export type Bytes = string | Buffer
export interface Signing {
  secret: string
  key: (secret: string) => Bytes
  body: Bytes
  time: string
  id: string
  url: string
  hash: string
  parts: (signing: Signing) => Bytes[]
  digest: (signing: Signing, message: Buffer) => Buffer
  write: (digest: Buffer) => string
  headers: (signature: string, signing: Signing) => Record<string, string>
}

const ed25519 = generateKeyPairSync('ed25519')
export const p256 = generateKeyPairSync('ec', { namedCurve: 'P-256' })
const base64 = (digest: Buffer) => digest.toString('base64')
const inMs = { time: String(AT_MS) }
const sortedFields = (body: Bytes) =>
  [...new URLSearchParams(body.toString())].sort(([a], [b]) => (a < b ? -1 : 1)).flat()

// prettier-ignore
export const SENDERS = {
  uqpay: { ...inMs, hash: 'sha512', parts: (s) => [s.body, s.time], headers: (v, s) => ({ 'x-wk-timestamp': s.time, 'x-wk-signature': v }) },
  wipay: { headers: (v, s) => ({ 'X-WiPay-Webhook-Id': s.id, 'X-WiPay-Webhook-Timestamp': s.time, 'X-WiPay-Webhook-Signature': `sha256=${v}` }) },
  payporter: { ...inMs, parts: (s) => [`${s.time}:`, s.body], headers: (v, s) => ({ 'x-event-id': s.id, 'x-request-time': s.time, 'x-request-signature': v }) },
  github: { headers: (v, s) => ({ 'X-GitHub-Delivery': s.id, 'X-Hub-Signature-256': `sha256=${v}` }) },
  shopify: { write: base64, headers: (v) => ({ 'X-Shopify-Topic': 'orders/create', 'X-Shopify-Hmac-Sha256': v }) },
  stripe: { secret: 'whsec_Ab3dE5gH7jK9mN1pQ2sT4vW6yZ8bC0eF', parts: (s) => [`${s.time}.`, s.body], headers: (v, s) => ({ 'Stripe-Signature': `t=${s.time},v1=${v}` }) },
  slack: { parts: (s) => [`v0:${s.time}:`, s.body], headers: (v, s) => ({ 'X-Slack-Request-Timestamp': s.time, 'X-Slack-Signature': `v0=${v}` }) },
  paddle: { parts: (s) => [`${s.time}:`, s.body], headers: (v, s) => ({ 'Paddle-Signature': `ts=${s.time};h1=${v}` }) },
  square: { write: base64, parts: (s) => [s.url, s.body], headers: (v) => ({ 'x-square-hmacsha256-signature': v }) },
  twilio: { hash: 'sha1', body: FORM, write: base64, parts: (s) => [s.url, ...sortedFields(s.body)], headers: (v) => ({ 'X-Twilio-Signature': v }) },
  'standard-webhooks': {
    secret: 'whsec_c2l4dGVlbi9ieXRlcyttb3JlPz8/Pg==', key: (secret) => Buffer.from(secret.slice(6), 'base64'), write: base64,
    parts: (s) => [`${s.id}.${s.time}.`, s.body], headers: (v, s) => ({ 'webhook-id': s.id, 'webhook-timestamp': s.time, 'webhook-signature': `v1,${v}` }),
  },
  ubiqpay: { secret: rsaPair().publicPem, write: base64, digest: (s, m) => sign(s.hash, m, rsaPair().privateKey), headers: (v) => ({ 'X-Signature': v }) },
  discord: {
    secret: ed25519.publicKey.export({ type: 'spki', format: 'der' }).subarray(-32).toString('hex'), digest: (_, m) => sign(null, m, ed25519.privateKey),
    parts: (s) => [s.time, s.body], headers: (v, s) => ({ 'X-Signature-Timestamp': s.time, 'X-Signature-Ed25519': v }),
  },
  sendgrid: {
    secret: base64(p256.publicKey.export({ type: 'spki', format: 'der' })), write: base64, digest: (s, m) => sign(s.hash, m, p256.privateKey), parts: (s) => [s.time, s.body],
    headers: (v, s) => ({ 'X-Twilio-Email-Event-Webhook-Timestamp': s.time, 'X-Twilio-Email-Event-Webhook-Signature': v }),
  },
  xendit: { digest: (s) => Buffer.from(s.key(s.secret)), write: String, headers: (v) => ({ 'x-callback-token': v }) },
} satisfies Record<string, Partial<Signing>>
export type SenderId = keyof typeof SENDERS

const USUAL: Omit<Signing, 'headers'> = {
  secret: SECRET,
  key: (secret) => secret,
  body: COMPACT,
  time: String(Math.floor(AT_MS / 1000)),
  id: 'msg_2fQ9',
  url: URL,
  hash: 'sha256',
  parts: (s) => [s.body],
  digest: (s, message) => createHmac(s.hash, s.key(s.secret)).update(message).digest(),
  write: (digest) => digest.toString('hex'),
}

export const plainHash = (...parts: Bytes[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest()

export function signAs(id: SenderId, faults: Partial<Signing> = {}) {
  const signing: Signing = { ...USUAL, ...SENDERS[id], ...faults }
  const signature = signing.write(
    signing.digest(signing, Buffer.concat(signing.parts(signing).map((part) => Buffer.from(part)))),
  )
  return { ...signing, signature, sent: signing.headers(signature, signing) }
}

export interface Story extends Omit<Partial<DiagnosisInput>, 'setup' | 'request'> {
  /** What the sender does otherwise. */
  signs?: Partial<Signing>
  /** What reaches the receiver otherwise. */
  body?: Bytes
  url?: string
  headers?: (sent: Record<string, string>) => Record<string, string | undefined>
  /** How the receiver is set otherwise. */
  secret?: (secret: string) => string
  provider?: string
  options?: Record<string, unknown>
  retired?: string
  /** What the user's own code does otherwise. */
  app?: Partial<Signing>
}

export function inputOf(
  id: SenderId,
  { signs, body, url, headers, secret, provider, options, retired, app, ...rest }: Story,
): DiagnosisInput {
  const signed = signAs(id, signs)
  const setup = setupFor({
    provider: provider ?? id,
    secret: secret?.(signed.secret) ?? signed.secret,
    options,
  })
  if (retired) setup.keys.push({ id: 'old', kind: 'verify', value: retired, isActive: false })
  const pairs = Object.entries(headers?.(signed.sent) ?? signed.sent).filter(
    (pair): pair is [string, string] => pair[1] !== undefined,
  )
  return {
    setup,
    request: {
      method: 'POST',
      url: url ?? signed.url,
      headers: pairs,
      body: Buffer.from(body ?? signed.body),
    },
    atMs: AT_MS,
    appSignature: app && signAs(id, { ...signs, ...app }).signature,
    ...rest,
  }
}

export const findingsOf = async (id: SenderId, story: Story) => (await diagnose(inputOf(id, story))).findings

export const provenCodes = async (id: SenderId, story: Story) =>
  (await findingsOf(id, story))
    .filter(({ proven }) => proven)
    .map(({ code }) => code)
    .sort()

/** The sender signs `signed`, and `arrived` arrives. */
export const relayed = (signed: Bytes, arrived: Bytes = COMPACT): Story => ({
  signs: { body: signed },
  body: arrived,
})

export const renamed = (from: string, to: string) => (sent: Record<string, string>) => ({
  ...sent,
  [from]: undefined,
  [to]: sent[from],
})
