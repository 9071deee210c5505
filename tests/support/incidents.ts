import type { Product } from './product'
import { senderFor } from './senders'
import { eventually } from './wait'

/** Incidents take about a second, and asking more often only takes the CPU from them. */
const patiently = <Found>(look: () => Promise<Found>) => eventually(look, undefined, 300)

/** A WiPay endpoint, with ways to make it fail and to wait for its incidents. */
export async function watchedEndpoint(product: Product, settings: object = {}) {
  const sender = senderFor('wipay')
  const endpoint = await product.createEndpoint({ ...sender.settings, ...settings })
  const list = async (state: string) =>
    (await product.api('GET', `/incidents?state=${state}&endpointId=${endpoint.id}`)).data
  const deliver = async (options = {}) => product.deliver(endpoint, await sender.event(options))
  return {
    ...sender,
    endpoint,
    path: `/endpoints/${endpoint.id}`,
    list,
    deliver,
    async deliverMany(times: number, options = {}) {
      for (let n = 0; n < times; n++) await product.send(endpoint, await sender.event(options))
    },
    /** As a relay would leave it. */
    async deliverReformatted() {
      const event = await sender.event()
      return product.deliver(endpoint, {
        ...event,
        body: JSON.stringify(JSON.parse(String(event.body)), null, 2),
      })
    },
    /** The first incident in this state that passes the check. */
    finds: (state: string, check: (incident) => unknown = () => true) =>
      patiently(async () => (await list(state)).find(check)),
    /** The open incidents, once they count this many deliveries. */
    counts: (total: number) =>
      patiently(async () => {
        const open = await list('open')
        return open.reduce((sum, { count }) => sum + count, 0) === total && open
      }),
  }
}

/** Starts the server again with its clock this far ahead. */
export async function restartLater(product: Product, aheadMs: number) {
  await product.stop('SIGTERM')
  const shift = `const now = Date.now; Date.now = () => now() + ${aheadMs}`
  product.settings.NODE_OPTIONS = `--import data:text/javascript,${encodeURIComponent(shift)}`
  await product.start()
}
