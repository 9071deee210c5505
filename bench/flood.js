import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { eventually } from '../tests/support/wait'
import { nextEvent, sign } from './events.js'
import { PATH, startHookproof } from './servers.js'
import { median, wrk } from './wrk.js'

/** More than any machine so far takes, so that no event is sent twice. */
const EVENTS_PER_SECOND = 15_000
const WARM_UP_SECONDS = 2

/** Every second request goes to another endpoint, where its signature is well formed and wrong. */
function writeFlood(file, seconds) {
  const lines = Array.from({ length: EVENTS_PER_SECOND * seconds }, (_, n) => {
    const body = nextEvent()
    return `${n % 2 === 0 ? PATH : '/in/other'}\t${sign(body)}\t${body}\n`
  })
  writeFileSync(file, lines.join(''), { flush: true })
}

async function measure(dialect, files, seconds, isDiagnosed) {
  const server = await startHookproof(dialect)
  const { product } = server
  try {
    // A forgery is not diagnosed at an endpoint that has no secret, but it is parsed, stored and counted all the same.
    await product.createEndpoint({
      slug: 'other',
      provider: 'wipay',
      ...(isDiagnosed && { secret: 'another' }),
    })
    await wrk(product.url, files.warmUp, WARM_UP_SECONDS)
    const before = await server.count('verdict=valid')
    const result = await wrk(product.url, files.run, seconds)
    const valid = (await server.count('verdict=valid')) - before
    const incidents = isDiagnosed
      ? await eventually(async () => (await product.api('GET', '/incidents')).data.length)
      : 0
    return { validPerSecond: valid / result.seconds, incidents }
  } finally {
    await server.stop()
  }
}

/** The rate of valid deliveries beside as many forged ones, with the background diagnosis at work and without. */
export async function benchFlood(folder, { dialects, rounds, seconds }) {
  const files = { warmUp: join(folder, 'warm-up.txt'), run: join(folder, 'flood.txt') }
  writeFlood(files.warmUp, WARM_UP_SECONDS)
  writeFlood(files.run, seconds)

  const rows = {}
  for (const dialect of dialects) {
    const runs = { without: [], with: [] }
    for (let round = 0; round < rounds; round++) {
      runs.without.push(await measure(dialect, files, seconds, false))
      runs.with.push(await measure(dialect, files, seconds, true))
    }
    for (const [name, results] of Object.entries(runs)) {
      const rates = results.map(({ validPerSecond }) => Math.round(validPerSecond))
      rows[`${dialect}, ${name} diagnosis`] = {
        'valid per second': median(rates),
        rounds: rates.join(' '),
        incidents: Math.max(...results.map(({ incidents }) => incidents)),
      }
    }
  }
  console.table(rows)
}
