import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { readConfig } from '@/lib/runtime/process/config'
import { repeat } from '@/lib/runtime/repeat'
import { listen } from '../server/listen'
import { startServer } from '../server/serve'
import { EVENT_THAT_FAILS, planDay, type ShopName, SHOPS } from './day'
import { openShops, type Sender, type Demo } from './senders'

const ARRIVAL_EVERY_MS = 20_000
const HEALTHY_SHOPS: ShopName[] = ['Checkout', 'Mobile money', 'Marketplace', 'Prepaid cards']
/** The first attempt and the one retry of the demo's endpoints. */
const FAILED_ATTEMPTS = 2

/** Stands in for the user's app. It checks no signature. */
function startApp(): Promise<string> {
  const app = createServer((incoming, outgoing) => {
    const answer = (body: string): void => {
      const fails =
        body.includes(EVENT_THAT_FAILS) && Number(incoming.headers['hookproof-attempt']) <= FAILED_ATTEMPTS
      if (fails) outgoing.writeHead(500).end('{"error":"Lock wait timeout exceeded on table refunds"}')
      else outgoing.end(incoming.url?.endsWith(SHOPS['Prepaid cards'].slug) ? 'SUCCESS' : 'OK')
    }
    text(incoming).then(answer, () => outgoing.destroy())
  })
  return listen(app, '127.0.0.1', 0, '--port')
}

function makeThrowawayFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hookproof-demo-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

/** Gives the function that sends one more delivery. */
async function sendDay(demo: Demo): Promise<Sender> {
  const send = await openShops(demo)
  const nowMs = Date.now()
  for (const delivery of planDay()) await send(delivery, nowMs - delivery.agoMs)
  return send
}

export async function runDemo(port: string): Promise<void> {
  // A signal would otherwise end the process without its `exit` event, and leave the folder behind.
  const exit = (): never => process.exit(0)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, exit)
  const folder = makeThrowawayFolder()
  // Nothing is read from the environment, so the user's own database and settings stay out of it.
  const config = readConfig({ PORT: port, HOOKPROOF_DATA_DIR: folder, HOOKPROOF_LOG_LEVEL: 'error' })
  const { runtime, url, signInUrl } = await startServer({ ...config, isDemo: true }, { isDev: false })
  const demo = {
    runtime,
    serverUrl: url,
    appUrl: await startApp(),
    newSecret: randomBytes(20).toString('hex'),
  }
  const send = await sendDay(demo)
  // From here on the server's own handlers close the database first.
  for (const signal of ['SIGINT', 'SIGTERM']) process.off(signal, exit)

  let count = 0
  repeat(runtime, { name: 'sending a demo delivery', everyMs: ARRIVAL_EVERY_MS }, () =>
    send({ shop: HEALTHY_SHOPS[count++ % HEALTHY_SHOPS.length] ?? 'Checkout', agoMs: 0 }, Date.now()),
  )
  console.log(`Hookproof demo. The deliveries are made up, and none of your own data or settings is used.

  Open  ${signInUrl}

Four things went wrong today:
  1. Card issuing fails, because its secret was changed at UQPAY. The new secret is
       ${demo.newSecret}
  2. Marketplace sandbox has never had a valid delivery.
  3. A few deliveries to Checkout were changed on their way.
  4. Four Marketplace events never reached the app, for which ${demo.appUrl} stands in.

Ctrl-C stops the demo and deletes ${folder}`)
}
