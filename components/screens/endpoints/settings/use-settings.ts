import type { ChangeEvent } from 'react'
import { updateEndpoint } from '@/components/api/update-endpoint'
import { toast } from '@/components/ui'
import { useAction, type Action } from '@/components/ui/use-action'
import { useDraft } from '@/components/ui/use-draft'
import type { EndpointSettings, EndpointView } from '@/lib/contract/endpoint'
import type { TrialInput } from '@/lib/contract/trial'

/** The settings that a verdict depends on. */
const JUDGING = ['provider', 'options', 'toleranceSeconds', 'allowedIps', 'publicUrl'] as const

/** Null unless the patch changes how deliveries are judged. */
function trialInputOf(endpoint: EndpointView, toPatch: () => Partial<EndpointSettings>): TrialInput | null {
  try {
    const settings = toPatch()
    const changed = JUDGING.filter(
      (name) => name in settings && JSON.stringify(settings[name]) !== JSON.stringify(endpoint[name]),
    )
    if (changed.length === 0) return null
    return { settings: Object.fromEntries(JUDGING.map((name) => [name, settings[name]])) }
  } catch {
    // What cannot be read yet is named at its field when it is saved.
    return null
  }
}

type TextKey<Draft> = { [Key in keyof Draft]: Draft[Key] extends string ? Key : never }[keyof Draft]

export interface SettingsForm<Draft> extends Action<[], void> {
  endpointId: string
  draft: Draft
  isDirty: boolean
  trialInput: TrialInput | null
  change: (change: Partial<Draft>) => void
  /** The props of a text control that edits one field. */
  text: (key: TextKey<Draft>) => {
    value: string
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>) => void
  }
  discard: () => void
}

/** A form over some of an endpoint's settings. Only edits are state, so untouched fields follow the server. */
export function useSettings<Draft extends object>(
  endpoint: EndpointView,
  saved: Draft,
  toPatch: (draft: Draft) => Partial<EndpointSettings>,
): SettingsForm<Draft> {
  // A form is told from the endpoint's others by its fields.
  const [edits, setEdits] = useDraft<Partial<Draft>>(
    `settings ${endpoint.id} ${Object.keys(saved).join()}`,
    {},
  )
  const draft = { ...saved, ...edits }
  const change = (more: Partial<Draft>) => setEdits((before) => ({ ...before, ...more }))
  const save = useAction(async () => {
    await updateEndpoint(endpoint.id, toPatch(draft))
    setEdits({})
    toast.success('Saved')
  })
  const isDirty = JSON.stringify(draft) !== JSON.stringify(saved)
  return {
    ...save,
    endpointId: endpoint.id,
    draft,
    isDirty,
    trialInput: isDirty ? trialInputOf(endpoint, () => toPatch(draft)) : null,
    change,
    text: (key) => ({
      value: String(draft[key]),
      onChange: ({ target }) => change({ [key]: target.value } as Partial<Draft>),
    }),
    discard() {
      setEdits({})
      save.reset()
    },
  }
}
