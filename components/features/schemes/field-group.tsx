import type { ReactNode } from 'react'

export function FieldGroup({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0 border-t">
      <legend className="pr-2 text-xs font-semibold text-muted">{title}</legend>
      <div className="grid gap-3 pt-2 @sm:grid-cols-2">{children}</div>
    </fieldset>
  )
}
