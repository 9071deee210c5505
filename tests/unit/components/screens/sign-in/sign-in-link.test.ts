import { expect, test } from 'vitest'
import { nextPage, signInUrl } from '@/components/api/next-page'
import { readToken } from '@/components/screens/sign-in/read-token'

const ORIGIN = 'http://127.0.0.1:4700'

test('signing in returns to the page that was asked for', () => {
  const page = '/?verdict=stale&q=a%26b'
  expect(nextPage(ORIGIN + signInUrl(page))).toBe(ORIGIN + page)
})

test.each([
  'https://example.com/',
  '//example.com',
  '/\\example.com',
  '/.//example.com',
  'javascript:alert(1)',
  'http://[',
])('signing in stays on this site when told to go to %s', (next) =>
  expect(nextPage(ORIGIN + signInUrl(next)).startsWith(`${ORIGIN}/`)).toBe(true),
)

test.each([
  ' a+b/c= \r\n',
  '"a+b/c="',
  "export HOOKPROOF_TOKEN='a+b/c='",
  'Authorization: Bearer a+b/c=',
  `${ORIGIN}/sign-in#token=a+b/c=`,
  `${ORIGIN}/sign-in#token=a%2Bb%2Fc%3D`,
])('the token is found in %j', (pasted) => expect(readToken(pasted)).toBe('a+b/c='))
