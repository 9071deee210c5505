import { onTestFinished } from 'vitest'
import { runSql } from './postgres'
import { Product } from './product'
import { senderFor } from './senders'
import { eventually } from './wait'

/** A WiPay endpoint with these forwarding settings. */
export async function forwardingEndpoint(product: Product, forward: object | null) {
  const sender = senderFor('wipay')
  const endpoint = await product.createEndpoint({ ...sender.settings, forward })
  const stateOf = ({ id }) => product.api('GET', `/deliveries/${id}/forwarding`)
  return {
    ...sender,
    endpoint,
    stateOf,
    deliver: async (options = {}) => product.deliver(endpoint, await sender.event(options)),
    change: (more: object | null) =>
      product.api('PATCH', `/endpoints/${endpoint.id}`, { forward: more && { ...forward, ...more } }),
    /** The delivery's forwarding state, once it has these values. */
    reaches: (delivery, values: object) =>
      eventually(async () => {
        const state = await stateOf(delivery)
        return Object.entries(values).every(([name, value]) => state[name] === value) && state
      }, 60_000),
  }
}

/** Another server for one test. With a product's settings on PostgreSQL, it is a replica. */
export function startAnother(settings: Record<string, string> = {}) {
  const another = new Product(settings)
  onTestFinished(() => another.remove())
  return another.start()
}

/** As if the 30 s had passed for which a killed server's jobs stay leased on PostgreSQL. Call it before the start. */
export async function skipLeaseWait({ settings }: Product) {
  if (!settings.DATABASE_URL) return
  const sql = 'UPDATE "ForwardJob" SET "dueAtMs" = "dueAtMs" - 30000 WHERE "leaseId" IS NOT NULL'
  await runSql(settings.DATABASE_URL, sql)
}

/** Holds an app's answers until `open` is called. */
export function gate() {
  let open = () => {}
  const passed = new Promise<object>((resolve) => (open = () => resolve({})))
  return { passed, open }
}
