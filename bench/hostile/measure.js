import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { request } from 'undici'
import { senderFor } from '../../tests/support/senders'
import { SECRET } from '../events.js'
import { startBare, startHookproof } from '../servers.js'
import { SHAPES } from './shapes.js'

const LIMIT_BYTES = 32 * 1024 * 1024
const MAX_WAIT_MS = 1000
const MAX_MEMORY_MB = 500

const peakMB = (pid) => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024

/** The longest that an ordinary event waits for its acknowledgement while `work` runs. */
async function longestWaitMs({ product, endpoints: [shop] }, work) {
  const { event } = senderFor('wipay')
  let isOver = false
  let longestMs = 0
  async function sendEvents() {
    for (; !isOver; await sleep(20)) {
      const sent = await event({ secret: SECRET })
      const startMs = performance.now()
      const { status } = await product.send(shop, sent)
      if (status !== 200) throw new Error(`an ordinary event got ${status}`)
      longestMs = Math.max(longestMs, performance.now() - startMs)
    }
  }
  await Promise.all([sendEvents(), work().finally(() => (isOver = true))])
  return Math.round(longestMs)
}

async function sendChunked({ url }, { slug }, chunked) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1')
  socket.write(`POST /in/${slug} HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n`)
  // It writes all before it reads, as the simplest senders do.
  await new Promise((resolve) => socket.write(chunked, resolve))
  const [answer] = await once(socket, 'data')
  socket.destroy()
  return { status: Number(String(answer).split(' ')[1]), headers: {} }
}

async function deliver(product, endpoint, { chunked, query, ...sent }, isGenuine) {
  const { status, headers } = await (chunked
    ? sendChunked(product, endpoint, chunked)
    : product.send(endpoint, sent, query))
  if (status >= 500 || (isGenuine && status !== 200)) throw new Error(`the answer was ${status}`)
  return { status, id: headers['hookproof-delivery'] }
}

/** What the dashboard can ask about a stored delivery, one after another. */
async function useDelivery(server, id, appUrl) {
  const { url, token } = server.product
  const reads = 'body message plaintext decompressed detection history diagnosis'.split(' ')
  const calls = [
    ...reads.map((name) => [`/${id}/${name}`]),
    ...['curl', 'har'].map((format) => [`/${id}/export?format=${format}`]),
    ['/export?format=ndjson'],
    [`/${id}/verifications`, {}],
    [`/${id}/replays`, { url: appUrl, signing: 'fresh', confirm: true }],
  ]
  for (const [path, json] of calls) {
    const { statusCode, body } = await request(`${url}/api/v1/deliveries${path}`, {
      method: json ? 'POST' : 'GET',
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
      body: JSON.stringify(json),
    })
    await once(body.resume(), 'end')
    // A 409 or 422 says that the route does not apply to this body.
    if (statusCode >= 300 && statusCode !== 409 && statusCode !== 422)
      throw new Error(`${path} gave ${statusCode}`)
  }
}

async function measure(dialect, { settings, build, isGenuine }, appUrl) {
  const server = await startHookproof(dialect)
  try {
    const { product } = server
    const endpoint = await product.createEndpoint(settings)
    await longestWaitMs(server, () => sleep(50))
    const row = {}
    let answer
    for (const [label, sizeBytes] of Object.entries({ '3.2 MiB': LIMIT_BYTES / 10, '32 MiB': LIMIT_BYTES })) {
      const sent = await build(Math.floor(sizeBytes))
      row[`${label}: wait, ms`] = await longestWaitMs(server, async () => {
        answer = await deliver(product, endpoint, sent, isGenuine)
      })
      await server.searchCatchesUp()
      row[`${label}: peak, MB`] = Math.round(peakMB(product.child.pid))
    }
    if (appUrl && answer.id) {
      row['in use: wait, ms'] = await longestWaitMs(server, () => useDelivery(server, answer.id, appUrl))
      row['in use: peak, MB'] = Math.round(peakMB(product.child.pid))
    }
    return { answer: answer.status, ...row }
  } finally {
    await server.stop()
  }
}

const isPastBound = (row) =>
  Object.entries(row).some(([name, value]) => value >= (name.endsWith('MB') ? MAX_MEMORY_MB : MAX_WAIT_MS))

/** Each shape goes to a new server, at a tenth of the size limit and then at the limit. */
export async function benchHostile(_, { dialects, shapes, skipsUse }) {
  const app = skipsUse ? null : await startBare()
  try {
    for (const dialect of dialects) {
      const rows = {}
      for (const [name, shape] of Object.entries(SHAPES))
        if (shapes.test(name)) rows[name] = await measure(dialect, shape, app?.url)
      console.log(dialect)
      console.table(rows)
      const failed = Object.keys(rows).filter((name) => isPastBound(rows[name]))
      if (failed.length === 0) continue
      console.error(`Past ${MAX_WAIT_MS} ms or ${MAX_MEMORY_MB} MB: ${failed.join(', ')}`)
      process.exitCode = 1
    }
  } finally {
    await app?.stop()
  }
}
