'use client'

import { EyeOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/components/ui'
import { useCommand } from '@/components/ui/use-command'
import { useMask } from './use-mask'

const LABEL = 'Mask personal data and credentials'

export function MaskButton(): ReactNode {
  const { on, toggle } = useMask()
  useCommand({ id: 'mask', label: LABEL, keys: 'm', group: 'Delivery', icon: EyeOff, run: toggle })
  return <IconButton icon={EyeOff} label={LABEL} keys="m" aria-pressed={on} onClick={toggle} />
}
