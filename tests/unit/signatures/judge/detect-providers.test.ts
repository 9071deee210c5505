import { expect, test } from 'vitest'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { request, URL } from '@/tests/unit/signatures/providers/fixtures'

const HEX = 'ab'.repeat(32)
const STANDARD = { 'webhook-id': 'm', 'webhook-timestamp': '1', 'webhook-signature': `v1,${'A'.repeat(43)}=` }

test.each([
  [{ 'X-Signature': HEX }, ['lemon-squeezy', 'modern-treasury']],
  [{ 'X-Signature': HEX, 'X-Topic': 'payment_order', 'X-Webhook-ID': '1' }, ['modern-treasury']],
  [{ 'X-Signature': HEX, 'x-timestamp': '1' }, ['airwallex', 'lemon-squeezy', 'modern-treasury']],
  [{ 'X-Hub-Signature': `sha256=${HEX}` }, ['bitbucket', 'jira']],
  [{ 'X-Hub-Signature': `sha256=${HEX}`, 'X-Atlassian-Webhook-Identifier': '1' }, ['jira', 'bitbucket']],
  [{ 'X-Hub-Signature': `sha1=${HEX.slice(24)}` }, ['github']],
  [{ Signature: Buffer.alloc(32).toString('base64') }, ['paynow']],
  [{ 'x-webhook-signature': Buffer.alloc(128).toString('base64') }, ['woovi']],
  [{ 'x-webhook-signature': Buffer.alloc(32).toString('base64'), 'x-webhook-timestamp': '1' }, ['cashfree']],
  [{ 'X-Signature': `ts=1,v1=${HEX}` }, ['mercado-pago']],
  [{ 'X-Signature': Buffer.alloc(256).toString('base64') }, ['ubiqpay']],
  [{ 'X-Hub-Signature-256': `sha256=${HEX}` }, ['github', 'meta']],
  [{ 'X-Hub-Signature-256': `sha256=${HEX}`, 'User-Agent': 'facebookexternalua' }, ['meta', 'github']],
  [
    { 'X-Hub-Signature-256': `sha256=${HEX}`, 'X-GitHub-Event': 'push', 'X-GitHub-Delivery': '1' },
    ['github'],
  ],
  [{ 'Webhook-Signature': HEX }, ['gocardless']],
  [{ 'X-GitHub-Event': 'ping', 'X-GitHub-Delivery': '1' }, ['github']],
  [{ 'Content-Type': 'application/json' }, []],
])('%j looks like %j', (headers, expected) => {
  expect(detectProviders(request(headers))).toEqual(expected)
})

test('without a mark of its users, the scheme itself comes first', () => {
  const [first, ...others] = detectProviders(request(STANDARD))
  expect(first).toBe('standard-webhooks')
  expect(others).toEqual(expect.arrayContaining(['openai', 'polar', 'gitlab']))
})

test('an unsigned check of the URL gives its provider away', () => {
  expect(detectProviders(request({}, '', `${URL}?hub.mode=subscribe`, 'GET'))).toEqual(['meta'])
  expect(detectProviders(request({}, 'webhook_id=3'))).toEqual(['woocommerce'])
})

test.each(['GET', 'HEAD'])('a bare %s could be anyone’s check of the URL', (method) => {
  expect(detectProviders(request({}, '', URL, method))).toEqual([])
})
