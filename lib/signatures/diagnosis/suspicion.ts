import type { Area, Finding, Subject } from './finding'

/** The findings that no signature proves. The observed ones are facts all the same. */
export const SUSPICIONS = {
  key_missing: { area: 'key', observed: true },
  key_none_active: { area: 'key', observed: true },
  key_unusable: { area: 'key', observed: true },
  key_private: { area: 'key' },
  key_verify_token: { area: 'key', observed: true },
  key_lookalike: { area: 'key' },
  key_replaced_here: { area: 'key' },
  key_changed_there: { area: 'key' },
  key_other_sender: { area: 'key' },
  key_wrong: { area: 'key' },
  body_changed: { area: 'body' },
  body_copy: { area: 'body' },
  body_unreadable: { area: 'body', observed: true },
  message_incomplete: { area: 'message', observed: true },
  algorithm_likely: { area: 'algorithm' },
  encoding_likely: { area: 'encoding' },
  url_unknown: { area: 'url' },
  header_missing: { area: 'header', observed: true },
  header_unreadable: { area: 'header', observed: true },
  header_truncated: { area: 'header' },
  provider_unset: { area: 'provider', observed: true },
  provider_likely: { area: 'provider' },
  address_forbidden: { area: 'address', observed: true },
  app_agrees: { area: 'header', observed: true },
  app_unreadable: { area: 'encoding', observed: true },
  app_unknown: { area: 'key' },
} satisfies Record<string, { area: Area; observed?: true }>

export function suspect(
  code: keyof typeof SUSPICIONS,
  summary: string,
  fix: string,
  {
    notes = [],
    subject = 'request',
  }: { notes?: (string | false | null | undefined)[]; subject?: Subject } = {},
): Finding {
  const kept = notes.filter((note): note is string => !!note)
  return {
    code,
    ...SUSPICIONS[code],
    proven: false,
    summary,
    fix,
    subject,
    ...(kept.length > 0 && { notes: kept }),
  }
}
