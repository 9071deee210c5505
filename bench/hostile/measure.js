import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { request } from 'undici'
import { FAILED_VERDICTS } from '../../lib/signatures/providers/verdict'
import { senderFor } from '../../tests/support/senders'
import { eventually } from '../../tests/support/wait'
import { SECRET } from '../events.js'
import { startBare, startHookproof } from '../servers.js'
import { SHAPES } from './shapes.js'

const MAX_WAIT_MS = 1000
const MAX_MEMORY_MB = 500

/** The peak resident size since the last call. */
function takePeakMB({ child: { pid } }) {
  const peakKB = Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1])
  writeFileSync(`/proc/${pid}/clear_refs`, '5')
  return Math.round(peakKB / 1024)
}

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

async function call({ url, token }, path, json) {
  const { statusCode, body } = await request(`${url}/api/v1${path}`, {
    method: json ? 'POST' : 'GET',
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
    body: JSON.stringify(json),
  })
  await once(body.resume(), 'end')
  // A 409 or 422 says that the route does not apply to this body.
  if (statusCode >= 300 && statusCode !== 409 && statusCode !== 422)
    throw new Error(`${path} gave ${statusCode}`)
}

/** All that can be done with a stored delivery. The dashboard's reads come at once, as they do from a page. */
function usesOf(product, endpoint, id, url) {
  const own = `/deliveries/${id}`
  const reads = ['body', 'message', 'plaintext', 'decompressed', 'detection', 'history', 'diagnosis']
  const post = (path, json) => () => call(product, path, json)
  const get = (path) => () => call(product, path)
  return {
    reads: () => Promise.all(reads.map((name) => call(product, `${own}/${name}`))),
    search: get(`/deliveries?q=${id}`),
    'curl export': get(`${own}/export?format=curl`),
    'HTTP export': get(`${own}/export?format=http`),
    'HAR export': get(`${own}/export?format=har`),
    'NDJSON export': get('/deliveries/export?format=ndjson'),
    trial: post(`/endpoints/${endpoint.id}/trials`, { settings: { toleranceSeconds: 600 } }),
    verifying: post(`${own}/verifications`, {}),
    replay: post(`${own}/replays`, { url, signing: 'fresh', confirm: true }),
    listen: post(`${own}/handovers`, { url }),
  }
}

/** Until the search index has the delivery, its cause is known, and the app has had it. */
async function backgroundWorkEnds({ product }, id) {
  await eventually(async () => {
    const { verdict, cause, forwarding } = await product.api('GET', `/deliveries/${id}`)
    return forwarding !== 'pending' && (cause !== null || !FAILED_VERDICTS.includes(verdict))
  })
  await eventually(async () => (await product.api('GET', `/deliveries/count?q=${id}`)).count > 0)
}

async function measure(dialect, { settings, build, isGenuine }, appUrl, { skipsUse, bodyBytes }) {
  const server = await startHookproof(dialect)
  try {
    const { product } = server
    const forward = { url: appUrl, include: ['failed'], retrySeconds: [] }
    const endpoint = await product.createEndpoint({ ...settings, forward })
    // Next stays in memory once someone has opened a page.
    await (await request(`${product.url}/sign-in`)).body.dump()
    await longestWaitMs(server, () => sleep(50))
    const row = {}
    let answer
    for (const [label, sizeBytes] of Object.entries({ tenth: bodyBytes / 10, whole: bodyBytes })) {
      const sent = await build(Math.floor(sizeBytes))
      row[`${label}: wait, ms`] = await longestWaitMs(server, async () => {
        answer = await deliver(product, endpoint, sent, isGenuine)
        if (answer.id) await backgroundWorkEnds(server, answer.id)
      })
      row[`${label}: peak, MB`] = takePeakMB(product)
    }
    if (skipsUse || !answer.id) return { answer: answer.status, ...row }
    const used = []
    for (const [name, use] of Object.entries(usesOf(product, endpoint, answer.id, appUrl)))
      used.push({ name, waitMs: await longestWaitMs(server, use), peakMB: takePeakMB(product) })
    const worstBy = (figure) => used.reduce((one, other) => (other[figure] > one[figure] ? other : one))
    return {
      answer: answer.status,
      ...row,
      'in use: wait, ms': worstBy('waitMs').waitMs,
      'slowest use': worstBy('waitMs').name,
      'in use: peak, MB': worstBy('peakMB').peakMB,
      'largest use': worstBy('peakMB').name,
    }
  } finally {
    await server.stop()
  }
}

const isPastBound = (row) =>
  Object.entries(row).some(([name, value]) => value >= (name.endsWith('MB') ? MAX_MEMORY_MB : MAX_WAIT_MS))

/** Each shape goes to a new server, at a tenth of the size and then whole. */
export async function benchHostile(_, options) {
  const { dialects, shapes } = options
  const app = await startBare()
  try {
    for (const dialect of dialects) {
      const rows = {}
      for (const [name, shape] of Object.entries(SHAPES))
        if (shapes.test(name)) rows[name] = await measure(dialect, shape, app.url, options)
      console.log(dialect)
      console.table(rows)
      const failed = Object.keys(rows).filter((name) => isPastBound(rows[name]))
      if (failed.length === 0) continue
      console.error(`Past ${MAX_WAIT_MS} ms or ${MAX_MEMORY_MB} MB: ${failed.join(', ')}`)
      process.exitCode = 1
    }
  } finally {
    await app.stop()
  }
}
