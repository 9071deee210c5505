import { AT_MS, INDENTED, relayed, renamed, URL } from './faulty-sender'
import { edited, proves } from './proves'

proves('the header and the provider', [
  ['another name', 'payporter', { headers: renamed('x-request-signature', 'X-Sig') }, 'header_name'],
  [
    'a name that another provider uses',
    'wipay',
    { headers: renamed('X-WiPay-Webhook-Signature', 'X-Hub-Signature-256') },
    'header_name',
  ],
  [
    'GitHub’s older name',
    'github',
    { headers: renamed('X-Hub-Signature-256', 'X-Hub-Signature') },
    'header_name',
  ],
  [
    'a common name',
    'square',
    { headers: renamed('x-square-hmacsha256-signature', 'X-Signature') },
    'header_name',
  ],
  [
    'a list under another name',
    'stripe',
    { headers: renamed('Stripe-Signature', 'X-Signature') },
    'header_name',
  ],
  [
    'a list under a name like another provider’s',
    'paddle',
    { headers: renamed('Paddle-Signature', 'Stripe_Signature') },
    'header_name',
  ],
  [
    'a token under another name',
    'xendit',
    { headers: renamed('x-callback-token', 'Authorization') },
    'header_name',
  ],
  [
    'all names changed',
    'standard-webhooks',
    {
      headers: (sent) =>
        Object.fromEntries(Object.entries(sent).map(([name, value]) => [`x-${name}`, value])),
    },
    ['header_name', 'header_part', 'header_timestamp'],
  ],
  ['no prefix', 'github', edited('X-Hub-Signature-256', (value) => value.slice(7)), 'header_syntax'],
  [
    'a prefix in capitals',
    'wipay',
    edited('X-WiPay-Webhook-Signature', (value) => value.replace('sha', 'SHA')),
    'header_syntax',
  ],
  [
    'a prefix too many',
    'shopify',
    edited('X-Shopify-Hmac-Sha256', (value) => `sha256=${value}`),
    'header_syntax',
  ],
  [
    'a scheme word',
    'payporter',
    edited('x-request-signature', (value) => `HMAC-SHA256 ${value}`),
    'header_syntax',
  ],
  ['quotes', 'uqpay', edited('x-wk-signature', (value) => `"${value}"`), 'header_syntax'],
  [
    'a repeat joined by a proxy',
    'github',
    edited('X-Hub-Signature-256', (value) => `${value}, ${value}`),
    'header_syntax',
  ],
  [
    'semicolons in a list',
    'stripe',
    edited('Stripe-Signature', (value) => value.replace(',', ';')),
    'header_syntax',
  ],
  [
    'another label for the time',
    'stripe',
    edited('Stripe-Signature', (value) => value.replace('t=', 'ts=')),
    'header_syntax',
  ],
  [
    'the timestamp renamed',
    'slack',
    { headers: renamed('X-Slack-Request-Timestamp', 'X-Time') },
    'header_timestamp',
  ],
  [
    'the timestamp dropped',
    'slack',
    { headers: (sent) => ({ ...sent, 'X-Slack-Request-Timestamp': undefined }) },
    'header_timestamp',
  ],
  ['Stripe at a GitHub endpoint', 'stripe', { provider: 'github' }, 'provider_other'],
  ['Standard Webhooks at a Stripe endpoint', 'standard-webhooks', { provider: 'stripe' }, 'provider_other'],
  ['Slack at an RSA endpoint', 'slack', { provider: 'ubiqpay' }, 'provider_other'],
  ['Twilio at an endpoint without a provider', 'twilio', { provider: 'none' }, 'provider_other'],
])

proves('two faults at once', [
  [
    'provider and key',
    'paddle',
    { provider: 'stripe', secret: (s) => `${s}\n` },
    ['key_damaged_here', 'provider_other'],
  ],
  [
    'algorithm and encoding',
    'payporter',
    { signs: { hash: 'sha512', write: (d) => d.toString('base64') } },
    ['algorithm_other', 'encoding_other'],
  ],
  [
    'message and body',
    'stripe',
    { ...relayed(INDENTED), signs: { body: INDENTED, parts: (s) => [s.body] } },
    ['body_json', 'message_parts'],
  ],
  [
    'URL and key',
    'twilio',
    { url: URL.replace('https', 'http'), secret: (s) => ` ${s}` },
    ['key_damaged_here', 'url_other'],
  ],
  [
    'key and time',
    'stripe',
    { secret: (s) => `${s}\n`, atMs: AT_MS + 700_000 },
    ['key_damaged_here', 'time_stale'],
  ],
  [
    'RSA’s hash and the body',
    'ubiqpay',
    { ...relayed(INDENTED), signs: { body: INDENTED, hash: 'sha512' } },
    ['algorithm_other', 'body_json'],
  ],
  [
    'three, for that matter',
    'github',
    { ...relayed(`${INDENTED}\n`), secret: (s) => `${s} ` },
    ['body_json', 'body_whitespace', 'key_damaged_here'],
  ],
])
