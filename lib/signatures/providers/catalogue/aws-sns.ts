import type { Scheme } from '../../scheme/scheme'
import { defineProvider } from '../provider'

const line = (name: string): string => `${name}\\n{json:${name}}\\n`
const lineIfSet = (name: string): string => `[${line(name)}]`

const version2: Scheme = {
  algorithm: 'rsa-sha256',
  signature: { json: 'Signature', encoding: 'base64' },
  timestamp: { json: 'Timestamp', unit: 'iso' },
  message: [
    line('Message'),
    line('MessageId'),
    lineIfSet('Subject'),
    lineIfSet('SubscribeURL'),
    'Timestamp\\n{timestamp}\\n',
    lineIfSet('Token'),
    line('TopicArn'),
    line('Type'),
  ].join(''),
}

export const awsSns = defineProvider({
  id: 'aws-sns',
  name: 'Amazon SNS',
  docsUrl: 'https://docs.aws.amazon.com/sns/latest/dg/sns-verify-signature-of-message.html',
  evidence: {
    level: 'vector',
    note: 'sns-validator is an oracle in the tests. The acknowledgement rule is unconfirmed.',
  },
  scheme: version2,
  variants: [{ ...version2, algorithm: 'rsa-sha1' }],
  secret: {
    label: 'Signing certificate',
    hint: 'The file that a message’s SigningCertURL names. Take it only from an sns.<region>.amazonaws.com address.',
    issuer: 'provider',
  },
  setup: [
    'Subscribe this URL to the topic, with raw message delivery off.',
    'In the confirmation that arrives, check the TopicArn. Paste the certificate of its SigningCertURL here, and open its SubscribeURL.',
    'Every AWS account’s messages verify under that certificate, so have your app check the TopicArn too.',
  ],
  unsignedHint: 'Amazon SNS does not sign when raw message delivery is on.',
  eventId: ['{json:MessageId}'],
  eventType: ['{json:Type}'],
  duplicates: { idIsUnique: true },
  payment: { reference: ['{json:TopicArn}'] },
  retries: {
    certainty: 'partial',
    seconds: [20, 20, 20],
    windowSeconds: 3600,
    text: 'Three retries 20 s apart by default. A delivery policy can retry for up to an hour.',
  },
  handshake: {
    text: 'A signed SubscriptionConfirmation is acknowledged. You open its SubscribeURL; Hookproof never does.',
    proof: 'signature',
    matches: (fields) => fields.json('Type') === 'SubscriptionConfirmation',
    answer: () => null,
  },
  ownHeaders: ['x-amz-sns-message-type', 'x-amz-sns-topic-arn'],
  echoes: { 'x-amz-sns-message-type': 'Type', 'x-amz-sns-topic-arn': 'TopicArn' },
  sample: {
    events: ['Notification'],
    build: ({ event, uuid, digits, iso }) => {
      const TopicArn = 'arn:aws:sns:eu-west-1:111122223333:orders'
      return {
        headers: {
          'Content-Type': 'text/plain; charset=UTF-8',
          'x-amz-sns-message-type': event,
          'x-amz-sns-topic-arn': TopicArn,
        },
        body: {
          Type: event,
          MessageId: uuid,
          TopicArn,
          Subject: 'Order shipped',
          Message: `Order ${digits(5)} has left the warehouse.`,
          Timestamp: iso,
          SignatureVersion: '2',
          SigningCertURL: 'https://sns.eu-west-1.amazonaws.com/SimpleNotificationService-sample.pem',
        },
      }
    },
  },
})
