import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { eventually } from '../tests/support/wait'
import { exchange } from '../tests/support/wire'
import { nextEvent, sign } from './events.js'
import { PATH, startHookproof } from './servers.js'
import { median, wrk } from './wrk.js'

/** More than any machine so far takes, so that no event is sent twice. */
const EVENTS_PER_SECOND = 15_000
/** Short, so that both servers of a pair meet the same noise. */
const ROUND_SECONDS = 2

/** Well formed, and explained by no fault, which is the most work for the diagnosis. */
const forge = (body) => [...sign(body)].reverse().join('')

/** Every second request is a forgery, for another endpoint. */
function writeFlood(file) {
  const lines = Array.from({ length: EVENTS_PER_SECOND * ROUND_SECONDS }, (_, n) => {
    const body = nextEvent()
    return n % 2 === 0 ? `${PATH}\t${sign(body)}\t${body}\n` : `/in/other\t${forge(body)}\t${body}\n`
  })
  writeFileSync(file, lines.join(''), { flush: true })
}

/** Between its rounds a server is suspended, so that its background work does not fall into the other's round. */
async function whileRunning({ product }, work) {
  product.child.kill('SIGCONT')
  try {
    return await work(product)
  } finally {
    product.child.kill('SIGSTOP')
  }
}

async function countDiagnosed(product) {
  const { data } = await product.api('GET', '/incidents')
  return data.reduce((sum, { count }) => sum + count, 0)
}

async function readTotals(product) {
  const headers = { Authorization: `Bearer ${product.token}` }
  const { text } = await exchange(product.url, '/metrics', { method: 'GET', headers })
  const cpuSeconds = Number(/^process_cpu_seconds_total (\S+)$/m.exec(text)[1])
  return { cpuSeconds, diagnosed: await countDiagnosed(product) }
}

async function warmUp(product, file, isDiagnosed) {
  const other = await product.createEndpoint({ slug: 'other', provider: 'wipay', secret: 'another' })
  const body = nextEvent()
  const headers = {
    'X-WiPay-Webhook-Signature': `sha256=${forge(body)}`,
    'X-WiPay-Webhook-Timestamp': String(Math.floor(Date.now() / 1000)),
  }
  await product.send(other, { body, headers })
  // The first search starts a worker. Under load, the rest that follows it would outlast the run.
  if (isDiagnosed) await eventually(() => countDiagnosed(product))
  await wrk(product.url, file, ROUND_SECONDS)
  return readTotals(product)
}

async function describe({ server, before, results }) {
  const after = await whileRunning(server, readTotals)
  const requests = results.reduce((sum, { answers }) => sum + answers, 0)
  return {
    'valid per second': Math.round(median(results.map(({ perSecond }) => perSecond))),
    'CPU µs per request': Math.round(((after.cpuSeconds - before.cpuSeconds) * 1e6) / requests),
    requests,
    diagnosed: after.diagnosed - before.diagnosed,
  }
}

async function compare(dialect, file, pairs) {
  const sides = []
  try {
    writeFlood(file)
    for (const isDiagnosed of [false, true]) {
      const settings = isDiagnosed ? {} : { HOOKPROOF_DIAGNOSIS_CPU_PERCENT: '0' }
      const server = await startHookproof(dialect, ['main'], settings)
      const side = { server, results: [] }
      sides.push(side)
      side.before = await whileRunning(server, (product) => warmUp(product, file, isDiagnosed))
    }
    for (let pair = 0; pair < pairs; pair++) {
      writeFlood(file)
      for (const { server, results } of pair % 2 === 0 ? sides : sides.toReversed())
        results.push(await whileRunning(server, ({ url }) => wrk(url, file, ROUND_SECONDS)))
    }
    const [off, on] = sides
    console.table({
      [`${dialect}, without diagnosis`]: await describe(off),
      [`${dialect}, with it`]: await describe(on),
    })
    const ratios = on.results.map(({ perSecond }, at) => perSecond / off.results[at].perSecond)
    const listed = ratios.map((ratio) => ratio.toFixed(2)).join(' ')
    console.log(`Rate with diagnosis against without: median ${median(ratios).toFixed(2)} of ${listed}`)
  } finally {
    for (const { server } of sides) await server.stop()
  }
}

/** The rate of valid deliveries beside as many forged ones, with the background diagnosis and without. */
export async function benchFlood(folder, { dialects, rounds, seconds }) {
  const pairs = Math.ceil((rounds * seconds) / ROUND_SECONDS)
  for (const dialect of dialects) await compare(dialect, join(folder, 'flood.txt'), pairs)
}
