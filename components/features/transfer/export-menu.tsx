'use client'

import { Download, FileJson, FileText, Terminal } from 'lucide-react'
import type { ReactNode } from 'react'
import { apiFetch } from '@/components/api/client'
import { copyText, download, IconButton, Menu, MenuItem, toast } from '@/components/ui'
import { OfferCommand } from '@/components/ui/use-command'
import type { DeliveryView } from '@/lib/contract/delivery'
import type { SingleFormat } from '@/lib/contract/transfer'

export function ExportMenu({ delivery: { id, maskedHeaders } }: { delivery: DeliveryView }): ReactNode {
  const load = (format: SingleFormat) =>
    apiFetch('GET', '/deliveries/{id}/export', { params: { id }, query: { format } })
  const copyCurl = async () =>
    copyText(
      await (await load('curl')).text(),
      `the curl command${maskedHeaders.length > 0 ? ', without its secret header' : ''}`,
    )
  const save = (format: SingleFormat, extension: string) => async () =>
    download(`${id}.${extension}`, await (await load(format)).blob())

  const commands = [
    { id: 'copy-curl', label: 'Copy as curl', icon: Terminal, keys: 'shift+c', act: copyCurl },
    { id: 'save-curl', label: 'Download as a curl script', icon: Terminal, act: save('curl', 'sh') },
    { id: 'save-http', label: 'Download as raw HTTP', icon: FileText, act: save('http', 'http') },
    { id: 'save-har', label: 'Download as HAR', icon: FileJson, act: save('har', 'har') },
  ].map(({ act, ...command }) => ({
    ...command,
    group: 'Delivery',
    run: () => void act().catch(toast.error),
  }))

  return (
    <>
      {commands.map((command) => (
        <OfferCommand key={command.id} {...command} />
      ))}
      <Menu trigger={<IconButton icon={Download} label="Export this delivery" />}>
        {commands.map(({ id: key, label, icon, keys, run }) => (
          <MenuItem key={key} icon={icon} keys={keys} onSelect={run}>
            {label}
          </MenuItem>
        ))}
      </Menu>
    </>
  )
}
