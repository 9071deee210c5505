import { unsignedJws } from '@/lib/signatures/scheme/sign-jws'
import { defineProvider } from '../provider'

const claim = (path: string): string => `{json:signedPayload->${path}}`
const transaction = (name: string): string => claim(`data.signedTransactionInfo->${name}`)

export const appleAppStore = defineProvider({
  id: 'apple-app-store',
  name: 'Apple App Store',
  region: 'Worldwide',
  docsUrl: 'https://developer.apple.com/documentation/appstoreservernotifications',
  evidence: {
    level: 'vector',
    note: 'The Node library is an oracle in the tests. Any app’s notification verifies, and revocation is not checked. The acknowledgement comes from third parties.',
  },
  sdk: 'SignedDataVerifier of Apple’s App Store Server Library',
  scheme: {
    algorithm: 'ecdsa-sha256',
    signature: { json: 'signedPayload', encoding: 'base64url' },
    timestamp: { json: 'signedPayload->signedDate', unit: 'ms' },
    message: '',
    jws: {
      chain: {
        leafExtension: '1.2.840.113635.100.6.11.1',
        intermediateExtension: '1.2.840.113635.100.6.2.1',
      },
      nested: ['data.signedTransactionInfo', 'data.signedRenewalInfo'],
    },
  },
  secret: {
    label: 'Root certificate',
    hint: 'Apple Root CA - G3, from apple.com/certificateauthority, as PEM or base64.',
    issuer: 'provider',
  },
  setup: [
    'In App Store Connect, under App Information, enter this URL for version 2 notifications.',
    'Paste Apple Root CA - G3 here.',
    'Apple signs for every app alike, so your app must compare data.bundleId and data.environment with its own.',
  ],
  urlRule: 'https',
  eventId: [claim('notificationUUID')],
  eventType: [`${claim('notificationType')}[.${claim('subtype')}]`],
  duplicates: { idIsUnique: true },
  payment: {
    amount: [transaction('price')],
    currency: [transaction('currency')],
    reference: [transaction('productId'), claim('data.bundleId')],
    objectId: [transaction('originalTransactionId')],
    orderedBy: [claim('signedDate')],
  },
  // A price is in thousandths, whatever the currency.
  amountDecimals: () => 3,
  acknowledge: { status: { from: 200, to: 206 } },
  sample: {
    events: ['DID_RENEW', 'REFUND'],
    build: ({ event, uuid, digits, atMs }) => {
      const app = { bundleId: 'com.example.notes', environment: 'Sandbox' }
      const signedTransactionInfo = unsignedJws({
        ...app,
        transactionId: digits(16),
        originalTransactionId: digits(16),
        productId: 'notes.monthly',
        price: 4990,
        currency: 'USD',
        signedDate: atMs,
      })
      return {
        body: {
          signedPayload: unsignedJws({
            notificationType: event,
            notificationUUID: uuid,
            version: '2.0',
            signedDate: atMs,
            data: { ...app, signedTransactionInfo },
          }),
        },
      }
    },
  },
})
