import { HOUR_MS, MINUTE_MS } from '@/lib/time'

export type ShopName = keyof typeof SHOPS

export interface Shop {
  provider: string
  slug: string
  /** The provider's sample events. One that is listed twice comes twice as often. */
  events: string[]
  /** The smallest and the largest amount. */
  amounts: [number, number]
  /** Texts of the provider's sample, each with what stands in for it. */
  variations?: Record<string, string[]>
}

const MERCHANTS = [
  'Harbour Coffee',
  'Tiong Bahru Books',
  'Northwind Travel',
  'Marcus Cycles',
  'Lotus Pharmacy',
]

export const SHOPS = {
  'Card issuing': {
    provider: 'uqpay',
    slug: 'card-issuing',
    events: [...Array<string>(5).fill('issuing.transaction.authorization'), 'issuing.transaction.refund'],
    amounts: [4, 900],
    variations: {
      'Tiong Bahru Books': MERCHANTS,
      APPROVED: [...Array<string>(7).fill('APPROVED'), 'DECLINED'],
    },
  },
  'Prepaid cards': {
    provider: 'upay',
    slug: 'prepaid-cards',
    events: ['CC_CONSUME'],
    amounts: [2, 240],
    variations: { 'Harbour Coffee': MERCHANTS },
  },
  Checkout: {
    provider: 'wipay',
    slug: 'checkout',
    events: [...Array<string>(6).fill('payment.success'), 'payment.failed'],
    amounts: [60, 4800],
  },
  Marketplace: {
    provider: 'payporter',
    slug: 'marketplace',
    events: [...Array<string>(7).fill('SUCCESS'), 'FAILED'],
    amounts: [150, 24_000],
    variations: { 'Test Müşteri': ['Elif Yılmaz', 'Can Öztürk', 'Marcus Weber', 'Zeynep Kaya'] },
  },
  'Marketplace sandbox': {
    provider: 'payporter',
    slug: 'marketplace-sandbox',
    events: ['SUCCESS'],
    amounts: [1, 100],
  },
  'Mobile money': {
    provider: 'ubiqpay',
    slug: 'mobile-money',
    events: [...Array<string>(4).fill('collection.succeeded'), 'payout.succeeded', 'collection.failed'],
    amounts: [200, 65_000],
  },
} satisfies Record<string, Shop>

/** What goes wrong with a delivery, or is odd about it. */
export type Mishap = 'new secret' | 'reformatted' | 'late' | 'sent twice'

export interface PlannedDelivery {
  shop: ShopName
  agoMs: number
  /** Left out, any of the shop's. */
  event?: string
  mishap?: Mishap
}

/** UQPAY signs with another secret from this long ago. */
const SECRET_CHANGED_HOURS = 2.5

/** The stand-in app fails on this event until it is forwarded by hand. */
export const EVENT_THAT_FAILS = 'CANCELLED'

type Run = Omit<PlannedDelivery, 'agoMs'> & { count: number; fromHours: number; toHours: number }

// prettier-ignore
const RUNS: Run[] = [
  { shop: 'Card issuing', count: 42, fromHours: 23, toHours: SECRET_CHANGED_HOURS },
  { shop: 'Card issuing', count: 10, fromHours: SECRET_CHANGED_HOURS, toHours: 0, mishap: 'new secret' },
  { shop: 'Prepaid cards', count: 28, fromHours: 23, toHours: 0 },
  { shop: 'Prepaid cards', count: 2, fromHours: 6, toHours: 0.5, mishap: 'sent twice' },
  { shop: 'Checkout', count: 1, fromHours: 23.5, toHours: 23, event: 'webhook.test' },
  { shop: 'Checkout', count: 54, fromHours: 23, toHours: 0 },
  { shop: 'Checkout', count: 3, fromHours: 1.5, toHours: 0.2, mishap: 'reformatted' },
  { shop: 'Marketplace', count: 36, fromHours: 23, toHours: 0 },
  { shop: 'Marketplace', count: 1, fromHours: 9, toHours: 8, mishap: 'late' },
  { shop: 'Marketplace', count: 4, fromHours: 2, toHours: 0.1, event: EVENT_THAT_FAILS },
  // Its secret was pasted with a line break, so all of these fail.
  { shop: 'Marketplace sandbox', count: 5, fromHours: 4, toHours: 0.3 },
  { shop: 'Mobile money', count: 30, fromHours: 23, toHours: 0 },
]

/** Oldest first. Each run is spread over its hours, a little unevenly. */
export function planDay(): PlannedDelivery[] {
  return RUNS.flatMap(({ count, fromHours, toHours, ...delivery }) =>
    Array.from({ length: count }, (_, index) => {
      const hours = toHours + ((fromHours - toHours) * (index + Math.random())) / count
      return { ...delivery, agoMs: Math.round(hours * HOUR_MS) + MINUTE_MS }
    }),
  ).sort((a, b) => b.agoMs - a.agoMs)
}
