import { createStore } from '@/components/ui/create-store'
import type { IncidentView } from '@/lib/contract/incident'

type Shown = { dialog: 'details'; id: string } | { dialog: 'action' | 'handling'; incident: IncidentView }

/** The open dialog. It is not a row's state, since an incident changes or leaves its table while it is being fixed. */
export const shownIncident = createStore<Shown | null>(null)

export const showIncident = (id: string): void => shownIncident.set({ dialog: 'details', id })

export const closeIncident = (): void => shownIncident.set(null)
