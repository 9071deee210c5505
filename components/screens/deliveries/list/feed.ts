import { matchesFilter, type ListFilter } from '@/components/shared/filter/list-query'
import { createStore } from '@/components/ui/create-store'
import type { Page } from '@/lib/contract/fields'
import type { ListedDelivery } from '@/lib/contract/search'

const PAGE_ROWS = 100
const LARGEST_PAGE_ROWS = 1000
/** Arrivals past this many rows push the oldest out. Paging brings them back. */
export const MAX_LIVE_ROWS = 1000

/** How far `loadUntil` reads. */
const MAX_SOUGHT_ROWS = 3000

export type PageQuery = ListFilter & { limit: number; cursor?: string }

export interface FeedState {
  /** Newest first. Undefined until the first page is there. */
  rows?: ListedDelivery[]
  nextCursor: string | null
  /** Deliveries kept out while the list is held. `isExact` is false where there may be more. */
  waiting: { count: number; isExact: boolean }
  error?: unknown
}

const NONE_WAITING = { count: 0, isExact: true }

/**
 * The rows of one filter, kept current by the stream. While held, its rows stay in place and arrivals are only
 * counted. Ids sort by time, which gives the order. Steps run one at a time, so that no answer overtakes another.
 */
export class Feed {
  readonly state = createStore<FeedState>({ nextCursor: null, waiting: NONE_WAITING })
  private arrivals: ListedDelivery[] = []
  private isHeld = false
  private visible = { first: 0, last: 0 }
  /** Rows with a greater id than this were out of view at the last refresh, and may be outdated. */
  private freshUpTo: string | undefined
  /** Arrivals up to this id are already part of the waiting count. */
  private countedUpTo = ''
  private queue = Promise.resolve()
  private readonly queued = new Map<string, Promise<void>>()

  constructor(
    readonly filter: ListFilter,
    private readonly fetchPage: (query: PageQuery) => Promise<Page<ListedDelivery>>,
  ) {}

  /** Takes a streamed delivery, to be shown by the next `flush`. False if only a `refresh` can place it. */
  arrive(delivery: ListedDelivery): boolean {
    const matches = matchesFilter(delivery, this.filter)
    if (matches) this.arrivals.push(delivery)
    if (this.arrivals.length <= MAX_LIVE_ROWS) return matches !== undefined
    this.arrivals = []
    return false
  }

  flush(): Promise<void> {
    return this.step('flush', async () => {
      const { rows, nextCursor, waiting } = this.state.get()
      const arrivals = this.arrivals.splice(0)
      if (!rows || arrivals.length === 0) return
      const known = new Set(rows.map((row) => row.id))
      // What is older than the last row, such as an import, comes with its own page.
      const floor = (nextCursor && rows.at(-1)?.id) || ''
      const fresh = arrivals.filter(({ id }) => id > floor && !known.has(id))
      if (this.isHeld && rows.length > 0) {
        const count = waiting.count + fresh.filter(({ id }) => id > this.countedUpTo).length
        return this.update({ waiting: { ...waiting, count } })
      }
      this.update({ rows: [...fresh, ...rows].sort((a, b) => (a.id < b.id ? 1 : -1)) })
      if (rows.length + fresh.length > MAX_LIVE_ROWS) await this.loadNewest()
    })
  }

  /** Fetches again what is in view, since it may have changed or arrivals may have been missed. */
  refresh(): Promise<void> {
    return this.step('refresh', () => (this.isHeld ? this.reloadInPlace() : this.loadNewest()))
  }

  showNewest(): Promise<void> {
    return this.step('newest', () => this.loadNewest())
  }

  loadOlder(): Promise<void> {
    const cursor = this.state.get().nextCursor
    return this.step(`older ${cursor}`, async () => {
      const { rows = [], nextCursor } = this.state.get()
      if (!cursor || cursor !== nextCursor) return
      const page = await this.fetchPage({ ...this.filter, limit: PAGE_ROWS, cursor })
      this.update({ rows: [...rows, ...page.data], nextCursor: page.nextCursor, error: undefined })
    })
  }

  /** Loads the pages down to a delivery's time, so that the list can scroll to it. */
  loadUntil(id: string): Promise<void> {
    return this.step(`until ${id}`, async () => {
      let { rows = [], nextCursor } = this.state.get()
      while (nextCursor && id < (rows.at(-1)?.id ?? '') && rows.length < MAX_SOUGHT_ROWS) {
        const page = await this.fetchPage({ ...this.filter, limit: LARGEST_PAGE_ROWS, cursor: nextCursor })
        rows = [...rows, ...page.data]
        nextCursor = page.nextCursor
        this.update({ rows, nextCursor })
      }
      const index = rows.findIndex((row) => row.id === id)
      if (index < PAGE_ROWS) return
      // A refresh that runs before the list has scrolled would otherwise keep only the first page.
      this.isHeld = true
      this.visible = { first: index, last: index }
    })
  }

  hold(isHeld: boolean): void {
    this.isHeld = isHeld
    if (!isHeld && (this.state.get().waiting.count > 0 || this.freshUpTo)) void this.showNewest()
  }

  /** Tells which rows are on screen. */
  view(first: number, last: number): void {
    this.visible = { first, last }
    const { rows = [], error } = this.state.get()
    if (error) return
    if (this.freshUpTo && (rows[first]?.id ?? '') > this.freshUpTo) void this.refresh()
    else if (last > rows.length - PAGE_ROWS / 4) void this.loadOlder()
  }

  private async loadNewest(): Promise<void> {
    const { data, nextCursor } = await this.fetchPage({ ...this.filter, limit: PAGE_ROWS })
    this.freshUpTo = undefined
    this.countedUpTo = ''
    this.update({ rows: data, nextCursor, waiting: NONE_WAITING, error: undefined })
  }

  /** Costs two requests however far the reader has scrolled: the rows around the view, and the newest. */
  private async reloadInPlace(): Promise<void> {
    const { rows = [] } = this.state.get()
    const [top] = rows
    const anchor = rows[Math.max(0, this.visible.first - PAGE_ROWS)]
    if (!top || !anchor) return this.loadNewest()

    const above = rows.filter((row) => row.receivedAt > anchor.receivedAt)
    const to = new Date(Date.parse(anchor.receivedAt) + 1).toISOString()
    const limit = Math.min(Math.max(this.visible.last - above.length, 0) + PAGE_ROWS, LARGEST_PAGE_ROWS)
    const [around, newest] = await Promise.all([
      this.fetchPage({ ...this.filter, to, limit }),
      this.fetchPage({ ...this.filter, limit: PAGE_ROWS }),
    ])
    const kept = [...above, ...around.data.filter(({ id }) => id <= top.id)]
    if (kept.length === 0) return this.loadNewest()

    const count = newest.data.filter(({ id }) => id > top.id).length
    const isExact = count < newest.data.length || !newest.nextCursor
    this.countedUpTo = newest.data[0]?.id ?? ''
    this.freshUpTo = above.length > 0 ? anchor.id : undefined
    this.update({
      rows: kept,
      nextCursor: around.nextCursor,
      waiting: { count: isExact ? count : Math.max(count, this.state.get().waiting.count), isExact },
      error: undefined,
    })
  }

  private update(change: Partial<FeedState>): void {
    this.state.set({ ...this.state.get(), ...change })
  }

  /** Queues `run`, unless a step of that name is still waiting for its turn. */
  private step(name: string, run: () => Promise<void>): Promise<void> {
    const waiting = this.queued.get(name)
    if (waiting) return waiting
    this.queue = this.queue
      .then(() => {
        this.queued.delete(name)
        return run()
      })
      .catch((error: unknown) => this.update({ error }))
    this.queued.set(name, this.queue)
    return this.queue
  }
}
