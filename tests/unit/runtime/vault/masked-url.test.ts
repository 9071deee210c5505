import { expect, test } from 'vitest'
import { maskUrl } from '@/lib/runtime/vault/masked-url'

test.each([
  ['/services/T024BE7LD/B05QX1ZK2/', 'q7RkVd2LxPzW9mTfYc4HsNbA'],
  ['/api/webhooks/', 'xK_3pQv-9ZtLmW2bR8sYfD1cHjN5aE7u'],
  ['/webhook/', '3f2b8c1e-7a4d-4e9b-b6c2-5d8f0a1e9c73'],
  ['/hook/', '9f86d081884c7d659a2feaa0c55ad015'],
  ['/hook/', 'whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw'],
])('a key in the path %s is masked', (path, key) => {
  expect(maskUrl(`https://app.example${path}${key}/x?a=1`)).toBe(
    `https://app.example${path}********/x?a=********`,
  )
})

test.each([
  'http://localhost:3000/api/v2/webhooks/stripe-checkout-session-completed',
  'https://app.example/functions/handleStripeWebhook',
  'https://app.example/2024-06-20/payment_notifications_v2',
  'https://a1b2c3d4e5f6a7b8c9d0.tunnel.example/hook',
])('%s stays readable', (url) => {
  expect(maskUrl(url)).toBe(url)
})
