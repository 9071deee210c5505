import type { ReactNode } from 'react'
import { Dialog, Kbd } from '@/components/ui'
import { commands, groupCommands } from '@/components/ui/use-command'
import { openOverlay } from './open-overlay'

function Shortcuts(): ReactNode {
  const groups = groupCommands(commands.use().filter((command) => command.keys))
  return (
    <div tabIndex={0} className="gap-10 outline-none sm:columns-2">
      {groups.map(([group, members]) => (
        <section key={group} className="mb-4 break-inside-avoid">
          <h3 className="mb-1 border-b pb-1 text-xs font-medium text-muted">{group}</h3>
          <dl>
            {members.map(({ id, label, keys }) => (
              <div key={id} className="flex items-center justify-between gap-4 py-1">
                <dt>{label}</dt>
                <dd className="flex">
                  <Kbd keys={[keys].flat()[0] ?? ''} />
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  )
}

export function HelpSheet(): ReactNode {
  return (
    <Dialog
      size="lg"
      title="Keyboard shortcuts"
      description="The list depends on the screen. The keys to replay and copy need an open delivery."
      open={openOverlay.use() === 'help'}
      onOpenChange={() => openOverlay.set(null)}
    >
      <Shortcuts />
    </Dialog>
  )
}
