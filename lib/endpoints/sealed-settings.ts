import type { EndpointSettings } from '@/lib/contract/endpoint'
import type { RowOf } from '@/lib/runtime/db/database'
import { isMasked, maskUrl, unmaskUrl } from '@/lib/runtime/vault/masked-url'
import type { Vault } from '@/lib/runtime/vault/vault'
import { storedSettings } from './settle-settings'

type Row = RowOf<'Endpoint'>
type StoredSettings = Pick<Row, 'settings' | 'sealedSettings'>

/** The settings as they are stored in the open, and shown to anyone but an admin. */
export function maskSettings(settings: EndpointSettings): EndpointSettings {
  const { forward } = settings
  return { ...settings, forward: forward && { ...forward, url: maskUrl(forward.url) } }
}

/** Settings that were read masked and written back keep their credentials. */
export function unmaskSettings(given: EndpointSettings, before: EndpointSettings): EndpointSettings {
  const { forward } = given
  if (!forward || forward === before.forward) return given
  return {
    ...given,
    forward: { ...forward, url: unmaskUrl(forward.url, [before.forward?.url], 'forward.url') },
  }
}

export function sealSettings(vault: Vault, id: string, settings: EndpointSettings): StoredSettings {
  const whole = JSON.stringify(settings)
  const masked = JSON.stringify(maskSettings(settings))
  return { settings: masked, sealedSettings: masked === whole ? null : vault.seal(whole, id) }
}

export function openSettings(vault: Vault, row: StoredSettings & Pick<Row, 'id'>): EndpointSettings {
  const settings = storedSettings(row.sealedSettings ? vault.open(row.sealedSettings, row.id) : row.settings)
  const { forward } = settings
  // A reset of the key has dropped the credentials. The jobs wait, since the app would refuse them.
  return forward && isMasked(forward.url) ? { ...settings, forward: { ...forward, paused: true } } : settings
}

export function openReplayUrl(
  vault: Vault,
  row: Pick<Row, 'id' | 'lastReplayUrl' | 'sealedReplayUrl'> | null,
): string | null {
  return row?.sealedReplayUrl ? vault.open(row.sealedReplayUrl, row.id) : (row?.lastReplayUrl ?? null)
}
