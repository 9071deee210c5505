import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Feed, MAX_LIVE_ROWS } from '@/components/screens/deliveries/list/feed'

/** A feed over deliveries in memory, paged as GET /deliveries pages them. Three share each millisecond. */
function setUp(stored: number, filter = {}) {
  const server = { rows: [], requests: 0, isDown: false }
  let made = 0
  const store = (fields = {}) => {
    const receivedAt = new Date(Math.floor(++made / 3)).toISOString()
    const row = {
      id: String(made).padStart(8, '0'),
      receivedAt,
      verdict: 'valid',
      duplicateOf: null,
      ...fields,
    }
    server.rows.unshift(row)
    return row
  }
  for (let count = 0; count < stored; count++) store()
  const feed = new Feed(filter, async ({ limit, cursor, to, verdict }) => {
    server.requests++
    if (server.isDown) throw new Error('down')
    const rest = server.rows.filter(
      (row) =>
        (!cursor || row.id < cursor) && (!to || row.receivedAt < to) && (!verdict || row.verdict === verdict),
    )
    return {
      data: structuredClone(rest.slice(0, limit)),
      nextCursor: rest.length > limit ? rest[limit - 1].id : null,
    }
  })
  const send = (count: number, fields = {}) => {
    for (let sent = 0; sent < count; sent++) feed.arrive(store(fields))
    return feed.flush()
  }
  const readToEnd = async () => {
    while (feed.state.get().nextCursor) await feed.loadOlder()
  }
  return { feed, server, store, send, readToEnd, rows: () => feed.state.get().rows }
}

describe('a list that follows', () => {
  test('shows matching arrivals without asking the server', async () => {
    const { feed, server, send, rows } = setUp(0, { verdict: 'stale' })
    await feed.refresh()
    await send(2, { verdict: 'stale' })
    await send(5)
    expect(rows().map((row) => row.id)).toEqual(['00000002', '00000001'])
    expect(server.requests).toBe(1)
  })

  test('stays bounded under a flood, and still pages to the first delivery', async () => {
    const { feed, server, send, rows, readToEnd } = setUp(0)
    await feed.refresh()
    for (let batch = 0; batch < 50; batch++) {
      await send(70)
      expect(rows().length).toBeLessThanOrEqual(MAX_LIVE_ROWS)
    }
    await readToEnd()
    expect(rows()).toEqual(server.rows)
  })

  test('leaves a search to the server', () => {
    const { feed, store } = setUp(0, { q: 'order' })
    expect(feed.arrive(store())).toBe(false)
  })

  test('keeps its rows through a failure, and recovers', async () => {
    const { feed, server, rows } = setUp(3)
    await feed.refresh()
    server.isDown = true
    await feed.refresh()
    expect([rows().length, feed.state.get().error.message]).toEqual([3, 'down'])
    server.isDown = false
    await feed.refresh()
    expect(feed.state.get().error).toBeUndefined()
  })
})

describe('a list that is held', () => {
  test('counts each arrival once, whether streamed, missed or both', async () => {
    const { feed, store, send, rows } = setUp(10)
    await feed.refresh()
    const before = rows()
    feed.hold(true)
    await send(3)
    store()
    const late = store()
    await feed.refresh()
    feed.arrive(late)
    await feed.flush()
    expect(rows()).toEqual(before)
    expect(feed.state.get().waiting).toEqual({ count: 5, isExact: true })
  })

  test('says when it cannot know how many it missed', async () => {
    const { feed, store } = setUp(10)
    await feed.refresh()
    feed.hold(true)
    for (let missed = 0; missed < 150; missed++) store()
    await feed.refresh()
    expect(feed.state.get().waiting).toEqual({ count: 100, isExact: false })
  })

  test('refreshes the rows in view in two requests, and others as they come into view', async () => {
    const { feed, server, rows, readToEnd } = setUp(3000)
    await feed.refresh()
    await readToEnd()
    feed.hold(true)
    feed.view(2000, 2020)
    for (const row of server.rows) row.verdict = 'stale'
    server.requests = 0
    await feed.refresh()
    expect(server.requests).toBe(2)
    expect(rows().slice(2000, 2021)).toEqual(server.rows.slice(2000, 2021))
    feed.view(500, 520)
    await feed.flush()
    expect(rows().slice(500, 521)).toEqual(server.rows.slice(500, 521))
  })
})

test('any interleaving ends with every delivery once, in order', async () => {
  const steps = fc.array(fc.tuple(fc.nat(6), fc.nat(150), fc.boolean()), { maxLength: 25 })
  await fc.assert(
    fc.asyncProperty(steps, async (script) => {
      const { feed, server, send, rows, readToEnd } = setUp(250)
      void feed.refresh()
      for (const [kind, size, isAwaited] of script) {
        const step = [
          () => send(size),
          () => feed.refresh(),
          () => feed.loadOlder(),
          () => feed.showNewest(),
          () => feed.hold(true),
          () => feed.hold(false),
          () => feed.view(size, size + 20),
        ][kind]()
        if (isAwaited) await step
      }
      await feed.flush()
      feed.hold(false)
      await feed.flush()
      await readToEnd()
      expect(rows().map((row) => row.id)).toEqual(server.rows.map((row) => row.id))
    }),
    { seed: 6, numRuns: 150 },
  )
})
