import type { Page } from 'playwright-core'
import type { Product } from './product'
import { senderFor, type EventOptions } from './senders'

/** A WiPay endpoint, and ways to fill its list. */
export async function listedEndpoint(product: Product, name = 'Shop') {
  const sender = senderFor('wipay')
  const endpoint = await product.createEndpoint({ name, ...sender.settings })
  const deliver = async (event: EventOptions) => product.deliver(endpoint, await sender.event(event))
  /** Sends events whose ids are `prefix-0` and upwards, oldest first. */
  async function fill(prefix: string, count: number) {
    for (let at = 0; at < count; at++)
      await product.send(endpoint, await sender.event({ id: `${prefix}-${at}` }))
  }
  return { endpoint, sender, deliver, fill, path: `/?endpointId=${endpoint.id}` }
}

export const listOf = (page: Page) => page.getByRole('grid', { name: 'Deliveries' })

export const rowsOf = (page: Page) => listOf(page).getByRole('rowgroup').getByRole('row')

export const rowOf = (page: Page, eventId: string) =>
  rowsOf(page).filter({ has: page.getByText(eventId, { exact: true }) })

export const untilLive = (page: Page) => page.getByRole('button', { name: /^Streaming\./ }).waitFor()

export const queryOf = (page: Page) => Object.fromEntries(new URL(page.url()).searchParams)

/** For `expect.poll`. The limit only keeps a failure from hanging. */
export const PATIENTLY = { timeout: 45_000 }
