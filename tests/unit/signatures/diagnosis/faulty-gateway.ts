// Gateways that sign fields or put the secret into the message, written from their documents, with room for faults.
import { createHash, createHmac, createSign, generateKeyPairSync } from 'node:crypto'
import { setupFor } from '@/lib/deliveries/debug/setup-for'
import { diagnoseWithFixes } from '@/lib/signatures/diagnosis/diagnose'

export type Pair = [name: string, value: string]

/** Both change when they are escaped, and when they are put in lower case. */
export const SECRET = 'Qx7/Lm2+Zr9Tk4Wv'
export const HASH_IV = 'Hn5=Bd8Yc3Pj6Fs1'
const ALIPAY = generateKeyPairSync('rsa', { modulusLength: 1024 })

export interface Signing {
  secret: string
  /** Changes the fields before they are sorted. */
  choose: (pairs: Pair[]) => Pair[]
  sort: (pairs: Pair[]) => Pair[]
  value: (value: string) => string
  join: (pairs: Pair[]) => string
  frame: (joined: string, secret: string) => string
  escape: (message: string) => string
  hash: string
  kind: 'plain' | 'hmac' | 'rsa'
}

interface Gateway {
  options?: object
  pairs: Pair[]
  signing: Partial<Signing>
  field: string
  encoding?: 'hex' | 'base64'
  send: (pairs: Pair[], signature: Pair) => { body?: string; query?: string; headers?: Pair[] }
}

export const same = <Value>(value: Value) => value
export const sortBy = (keyOf: (name: string) => string) => (pairs: Pair[]) =>
  pairs.toSorted(([one], [other]) => Buffer.compare(Buffer.from(keyOf(one)), Buffer.from(keyOf(other))))
export const ignoringCase = sortBy((name) => name.toLowerCase())
export const values = (joiner: string) => (pairs: Pair[]) => pairs.map(([, value]) => value).join(joiner)
export const dotNetEncode = (text: string) =>
  encodeURIComponent(text).replaceAll('%20', '+').replaceAll("'", '%27').replaceAll('~', '%7E')

const encoded = (pairs: Pair[]) => String(new URLSearchParams(pairs))
const asForm: Gateway['send'] = (pairs, signature) => ({
  body: encoded([...pairs, signature]),
  headers: [['content-type', 'application/x-www-form-urlencoded']],
})
const asJson: Gateway['send'] = (pairs, signature) => ({
  body: JSON.stringify(Object.fromEntries([...pairs, signature])),
})

const order = (prefix = ''): Pair[] =>
  Object.entries({
    status: 'paid',
    amount: '150.50',
    Zone: 'TW',
    memo: '',
    item: "Zoë's tea (2) ~ a&b!",
    retries: '0',
  }).map(([name, value]) => [prefix + name, value])
const secretLast = (joined: string, secret: string) => joined + secret

export const GATEWAYS = {
  ecpay: {
    options: { hashIv: HASH_IV },
    pairs: order(),
    field: 'CheckMacValue',
    send: asForm,
    signing: {
      kind: 'plain',
      sort: ignoringCase,
      frame: (joined, secret) => `HashKey=${secret}&${joined}&HashIV=${HASH_IV}`,
      escape: (message) => dotNetEncode(message).toLowerCase(),
    },
  },
  alipay: {
    pairs: order(),
    field: 'sign',
    encoding: 'base64',
    send: (pairs, signature) => asForm([...pairs, ['sign_type', 'RSA2']], signature),
    signing: {
      kind: 'rsa',
      secret: ALIPAY.publicKey.export({ type: 'spki', format: 'der' }).toString('base64'),
    },
  },
  payos: {
    pairs: order(),
    field: 'signature',
    send: (pairs, [, signature]) => ({
      body: JSON.stringify({ data: Object.fromEntries(pairs), signature }),
    }),
    signing: {},
  },
  paytrail: {
    pairs: order('checkout-'),
    field: 'signature',
    send: (pairs, signature) => ({ query: encoded([...pairs, ['shop', '7'], signature]) }),
    signing: { join: (pairs) => pairs.map(([name, value]) => `${name}:${value}\n`).join('') },
  },
  ecommpay: {
    pairs: order(),
    field: 'signature',
    encoding: 'base64',
    send: asJson,
    signing: { hash: 'sha512', join: (pairs) => pairs.map((pair) => pair.join(':')).join(';') },
  },
  vonage: {
    options: { method: 'md5hash' },
    pairs: [...order(), ['timestamp', '1790000000']],
    field: 'sig',
    send: asForm,
    signing: {
      kind: 'plain',
      hash: 'md5',
      value: (value) => value.replace(/[&=]/g, '_'),
      join: (pairs) => pairs.map(([name, value]) => `&${name}=${value}`).join(''),
      frame: secretLast,
    },
  },
  '2checkout': {
    pairs: order(),
    field: 'SIGNATURE_SHA2_256',
    send: asForm,
    signing: {
      sort: same,
      join: (pairs) => pairs.map(([, value]) => Buffer.byteLength(value) + value).join(''),
    },
  },
  custom: {
    options: {
      scheme: {
        algorithm: 'md5',
        signature: { form: 'sign', encoding: 'hex' },
        message: '{fields}&key={secret}',
        fields: { from: 'form', empty: 'drop', order: 'sorted', pair: '{name}={value}', joiner: '&' },
      },
    },
    pairs: order(),
    field: 'sign',
    send: asForm,
    signing: {
      kind: 'plain',
      hash: 'md5',
      choose: (pairs) => pairs.filter(([, value]) => value),
      frame: (joined, secret) => `${joined}&key=${secret}`,
    },
  },
  midtrans: {
    pairs: Object.entries({ order_id: 'A-17', status_code: '200', gross_amount: '150.50' }),
    field: 'signature_key',
    send: asJson,
    signing: { kind: 'plain', hash: 'sha512', sort: same, join: values(''), frame: secretLast },
  },
  'payu-latam': {
    pairs: Object.entries({
      merchant_id: '508',
      reference_sale: 'A-17',
      value: '150.00',
      currency: 'USD',
      state_pol: '4',
    }),
    field: 'sign',
    send: asForm,
    signing: {
      kind: 'plain',
      hash: 'md5',
      sort: same,
      value: (value) => (value === '150.00' ? '150.0' : value),
      join: values('~'),
      frame: (joined, secret) => `${secret}~${joined}`,
    },
  },
  'payu-europe': {
    pairs: [['body', '{"order":{"orderId":"A-17","status":"COMPLETED"}}']],
    field: 'signature',
    send: ([[, body]], signature) => ({ body, headers: [['OpenPayu-Signature', signature.join('=')]] }),
    signing: { kind: 'plain', hash: 'md5', join: values(''), frame: secretLast },
  },
  liqpay: {
    pairs: [['data', btoa('{"order_id":"A-17","status":"success"}')]],
    field: 'signature',
    encoding: 'base64',
    send: asForm,
    signing: {
      kind: 'plain',
      hash: 'sha1',
      join: values(''),
      frame: (joined, secret) => secret + joined + secret,
    },
  },
  iyzico: {
    pairs: Object.entries({
      iyziEventType: 'API_AUTH',
      paymentId: '21',
      paymentConversationId: 'c-9',
      status: 'SUCCESS',
    }),
    field: 'X-IYZ-SIGNATURE-V3',
    send: (pairs, signature) => ({ body: JSON.stringify(Object.fromEntries(pairs)), headers: [signature] }),
    signing: { sort: same, join: values(''), frame: (joined, secret) => secret + joined },
  },
} satisfies Record<string, Gateway>

export type GatewayId = keyof typeof GATEWAYS

export const signingOf = (id: GatewayId, fault: Partial<Signing> = {}): Signing => ({
  secret: SECRET,
  choose: same,
  sort: sortBy(same),
  value: same,
  join: (pairs) => pairs.map((pair) => pair.join('=')).join('&'),
  frame: same,
  escape: same,
  hash: 'sha256',
  kind: 'hmac',
  ...GATEWAYS[id].signing,
  ...fault,
})

export function sign(id: GatewayId, fault: Partial<Signing> = {}) {
  const { pairs, encoding = 'hex' }: Gateway = GATEWAYS[id]
  const { secret, choose, sort, value, join, frame, escape, hash, kind } = signingOf(id, fault)
  const joined = join(sort(choose(pairs)).map(([name, text]) => [name, value(text)]))
  const message = escape(frame(joined, secret))
  if (kind === 'rsa') return createSign(hash).update(message).sign(ALIPAY.privateKey, encoding)
  return (kind === 'hmac' ? createHmac(hash, secret) : createHash(hash)).update(message).digest(encoding)
}

export function requestOf(id: GatewayId, fault: Partial<Signing> = {}, added: Pair[] = []) {
  const { pairs, field, send }: Gateway = GATEWAYS[id]
  const { body = '', query, headers = [] } = send([...pairs, ...added], [field, sign(id, fault)])
  const url = `https://pay.example.org/hook${query ? `?${query}` : ''}`
  return { method: query ? 'GET' : 'POST', url, headers, body: Buffer.from(body) }
}

/** The diagnosis where the sender has the fault, or else the user's own code. `added` fields arrive unsigned. */
export function diagnoseGateway(
  id: GatewayId,
  subject: 'request' | 'app',
  fault: Partial<Signing>,
  added?: Pair[],
) {
  const { options }: Gateway = GATEWAYS[id]
  return diagnoseWithFixes({
    setup: setupFor({ provider: id, secret: signingOf(id).secret, options }),
    request: requestOf(id, subject === 'request' ? fault : {}, added),
    atMs: 1_790_000_000_000,
    appSignature: subject === 'app' ? sign(id, fault) : undefined,
  })
}
