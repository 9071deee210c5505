import './without-eval'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { schemeSchema } from '@/lib/signatures/scheme/scheme-schema'

/** The first message for each dotted path. Empty if the scheme can be saved. */
export function schemeErrors(scheme: unknown): Record<string, string> {
  const issues = schemeSchema.safeParse(scheme).error?.issues ?? []
  return Object.fromEntries(issues.toReversed().map(({ path, message }) => [path.join('.'), message]))
}

/** What each part of the form is given. */
export interface PartProps {
  scheme: Scheme
  errors: Record<string, string>
  change: (part: Partial<Scheme>) => void
}
