import type { DeliverySummary } from '@/lib/contract/delivery'
import type { Page } from '@/lib/contract/fields'
import type { AttemptView } from '@/lib/contract/replay'
import type { Api } from '../../api/api'
import { CommandError } from '../../output/exit'

const MAX_REMEMBERED = 100_000

const isSuccess = (status: number | null): boolean => status !== null && status >= 200 && status <= 299

/** Which events the app has had. That Hookproof has seen an event does not mean that it was passed on. */
export class PassedEvents {
  /** The ids of originals. An attempt is kept with the duplicate that was sent, so the original's do not show it. */
  private readonly accepted = new Set<string>()

  constructor(
    private readonly api: Api,
    private readonly stopped: AbortSignal,
  ) {}

  note({ id, duplicateOf }: DeliverySummary, status: number | null): void {
    if (this.accepted.size >= MAX_REMEMBERED) this.accepted.clear()
    if (isSuccess(status)) this.accepted.add(duplicateOf ?? id)
  }

  /** A deleted original counts as passed on, as it does for a forward. */
  async has(originalId: string): Promise<boolean> {
    if (this.accepted.has(originalId)) return true
    try {
      const { data } = await this.api.call<Page<AttemptView>>(`/deliveries/${originalId}/attempts`, {
        signal: this.stopped,
      })
      return data.some(({ kind, status }) => kind === 'listen' && isSuccess(status))
    } catch (error) {
      if (error instanceof CommandError && error.problemCode === 'not_found') return true
      throw error
    }
  }
}
