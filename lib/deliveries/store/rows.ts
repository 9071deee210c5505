import type { Origin } from '@/lib/contract/delivery-filter'
import type { Narrowed, RowOf } from '@/lib/runtime/db/database'
import type { Verdict } from '@/lib/signatures/providers/verdict'

/** Without what is added later: `seq` by the database, and the others by the diagnosis and by verifying again. */
export type DeliveryRow = Narrowed<
  Omit<RowOf<'Delivery'>, 'seq' | 'incidentId' | 'turnedValidAtMs'>,
  { origin: Origin; verdict: Verdict; firstVerdict: Verdict }
>

export type ContentRow = Narrowed<RowOf<'DeliveryContent'>, { body: Uint8Array }>
