import { setTimeout as sleep } from 'node:timers/promises'
import { repeat } from '@/lib/runtime/repeat'
import type { Runtime } from '@/lib/runtime/runtime'
import { MINUTE_MS } from '@/lib/time'
import { KIND_COLUMNS } from './tally-sql'

/** Readers count fewer than this themselves, which costs less than a synced commit would. */
const MIN_SLICE = 200
const MAX_SLICE = 3000
const GATHER_MS = 200

const ADD_TO_TALLY = `
  INSERT INTO "Tally"
  SELECT "spanMs", floor("minuteMs" / "spanMs") * "spanMs", ${KIND_COLUMNS}, SUM("count")
  FROM (
    SELECT floor("receivedAtMs" / ${MINUTE_MS}) * ${MINUTE_MS} AS "minuteMs", ${KIND_COLUMNS}, COUNT(*) AS "count"
    FROM "DeliveryKind" WHERE "seq" > ? AND "seq" <= ? GROUP BY 1, ${KIND_COLUMNS}
  ) minutes CROSS JOIN "TallySpan" WHERE TRUE GROUP BY 1, 2, ${KIND_COLUMNS}
  ON CONFLICT ("spanMs", "atMs", "kind") DO UPDATE SET "count" = "Tally"."count" + excluded."count"`

async function tallySlice({ db }: Runtime): Promise<boolean> {
  const [ends] = await db.query<{ mark: number; latest: number | null }>(
    'SELECT "seq" AS "mark", (SELECT MAX("seq") FROM "Delivery") AS "latest" FROM "TallyMark"',
  )
  if (!ends?.latest || ends.latest - ends.mark < MIN_SLICE) return false
  const next = Math.min(ends.latest, ends.mark + MAX_SLICE)
  await db.transact(async (sql) => {
    // Moving the mark first locks it, against other replicas and against the triggers that correct the tally.
    const isOurs = await sql.run('UPDATE "TallyMark" SET "seq" = ? WHERE "seq" = ?', [next, ends.mark])
    if (isOurs) await sql.run(ADD_TO_TALLY, [ends.mark, next])
  })
  return next < ends.latest
}

/** Counts new deliveries in bulk, after their acknowledgement. */
export function startTallying(runtime: Runtime): void {
  repeat(runtime, { name: 'tallying', everyMs: 5000, wakeOn: ['arrivals'] }, async () => {
    await sleep(GATHER_MS)
    while (!runtime.stopping.aborted && (await tallySlice(runtime))) await sleep(1)
  })
}
