import type { Fault, Remedy } from './fault'
import type { Finding, Subject } from './finding'

/** A finding with the fix that Hookproof can apply for it, which must stay on the server. */
export interface Explained {
  finding: Finding
  remedy?: Remedy
}

export function toFinding({ kind, change }: Fault, subject: Subject, proven = true): Finding {
  const detail = typeof change.detail === 'string' ? change.detail : change.detail()
  return {
    code: kind.code,
    area: kind.area,
    proven,
    summary: kind.summary(detail, subject),
    fix: change.fix ?? kind.fix[subject],
    subject,
  }
}
