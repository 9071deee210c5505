import { get } from 'node:http'
import { onTestFinished } from 'vitest'
import type { Product } from './product'
import { eventually } from './wait'

/** Follows GET /stream for the length of one test, from the moment that it is ready. `atEnd` is as for `startApp`. */
export async function follow(
  product: Product,
  query = '',
  headers: Record<string, string> = {},
  atEnd = onTestFinished,
) {
  const stream = {
    text: '',
    isEnded: false,
    events: (name: string) =>
      [...stream.text.matchAll(/event: (.*)\n(?:id: (.*)\n)?data: (.*)\n\n/g)]
        .filter((match) => match[1] === name)
        .map(([, , cursor, data]) => ({ cursor, ...JSON.parse(data) })),
  }
  const options = { headers: { Authorization: `Bearer ${product.token}`, ...headers }, agent: false }
  const request = get(`${product.url}/api/v1/stream${query}`, options, (response) => {
    response.setEncoding('utf8').on('data', (text) => (stream.text += text))
    response.on('close', () => (stream.isEnded = true)).on('error', () => {})
  }).on('error', () => {})
  atEnd(() => void request.destroy())
  await eventually(() => stream.events('ready').length > 0)
  return stream
}
