import { setTimeout as sleep } from 'node:timers/promises'
import type { EndpointSettings } from '@/lib/contract/endpoint'
import { findEndpoint } from '@/lib/endpoints/find-endpoint'
import { idFloor } from '@/lib/ids'
import type { Runtime } from '@/lib/runtime/runtime'
import { DAY_MS } from '@/lib/time'
import { VERDICTS } from '@/lib/signatures/providers/verdict'
import { countKinds } from '../filter/count-kinds'
import { IS_OWED, IS_RESCUED_WITHOUT_JOB, IS_WAITING } from '../store/owed-sql'
import { removeDeliveries } from '../store/remove-deliveries'
import { DELIVERY_PREFIX } from '../store/to-record'

const SLICE = 200
/** Leaves the write queue to intake between slices. */
const PAUSE_MS = 10

/** Deletes the deliveries whose id sorts below `firstKept` and that meet the condition on `d`. */
interface Cut {
  firstKept: string
  condition: string
}

/** A count limit applies to each group alone, so that a stranger's requests never displace valid deliveries. */
const GROUPS = [
  { verdict: VERDICTS.filter((each) => each === 'valid'), condition: `d."verdict" = 'valid'` },
  { verdict: VERDICTS.filter((each) => each !== 'valid'), condition: `d."verdict" <> 'valid'` },
]

async function planCuts(
  runtime: Runtime,
  endpointId: string,
  { retention, forward }: EndpointSettings,
): Promise<Cut[]> {
  const { maxAgeDays, maxCount } = retention ?? {}
  const cuts: Cut[] = []
  if (maxAgeDays) {
    const firstKept = idFloor(DELIVERY_PREFIX, Date.now() - maxAgeDays * DAY_MS)
    cuts.push({ firstKept, condition: `NOT ${IS_WAITING}` })
  }
  if (!maxCount) return cuts
  const spared = forward ? `(${IS_OWED} OR ${IS_RESCUED_WITHOUT_JOB})` : IS_OWED
  for (const { verdict, condition } of GROUPS) {
    // The tally answers at once, while finding the last one kept reads the endpoint's rows.
    if ((await countKinds(runtime, { endpointId, verdict })) <= maxCount) continue
    const [last] = await runtime.db.query<{ id: string }>(
      `SELECT "id" FROM "Delivery" d WHERE "endpointId" = ? AND ${condition} ORDER BY "id" DESC LIMIT 1 OFFSET ?`,
      [endpointId, maxCount - 1],
    )
    if (last) cuts.push({ firstKept: last.id, condition: `${condition} AND NOT ${spared}` })
  }
  return cuts
}

export async function applyRetention(runtime: Runtime, endpointId: string): Promise<void> {
  const currentSettings = async (): Promise<EndpointSettings | undefined> =>
    (await findEndpoint(runtime, { id: endpointId }))?.settings
  const settings = await currentSettings()
  if (!settings) return
  // Asked before each slice, so that taking a mistyped limit back stops the deleting.
  const mayGoOn = async (): Promise<boolean> =>
    !runtime.stopping.aborted && JSON.stringify(await currentSettings()) === JSON.stringify(settings)

  for (const { firstKept, condition } of await planCuts(runtime, endpointId, settings)) {
    let after = ''
    while (await mayGoOn()) {
      const rows = await runtime.db.query<{ id: string }>(
        `SELECT "id" FROM "Delivery" d WHERE "endpointId" = ? AND "id" > ? AND "id" < ? AND ${condition}
         ORDER BY "id" LIMIT ?`,
        [endpointId, after, firstKept, SLICE],
      )
      const ids = rows.map(({ id }) => id)
      await removeDeliveries(runtime, ids, { condition })
      if (ids.length < SLICE) break
      after = ids.at(-1) ?? firstKept
      await sleep(PAUSE_MS)
    }
  }
}
