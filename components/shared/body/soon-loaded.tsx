'use client'

import type { ComponentProps, ReactNode } from 'react'
import { Loaded } from '@/components/ui'
import { useHasLasted } from '@/components/ui/use-has-lasted'

const SPINNER_DELAY_MS = 250

/** Like `Loaded`, for what is usually there at once: a spinner that shows for one frame is only a flicker. */
export function SoonLoaded<Data>(props: ComponentProps<typeof Loaded<Data>>): ReactNode {
  const isWaiting = props.resource.data === undefined && !props.resource.error
  const isSlow = useHasLasted(isWaiting, SPINNER_DELAY_MS)
  return isWaiting && !isSlow ? null : <Loaded {...props} />
}
