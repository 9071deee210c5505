'use client'

import { useEffect, useState, type ComponentProps, type ReactNode } from 'react'
import { Loaded } from '@/components/ui'

const PATIENCE_MS = 250

/** Like `Loaded`, for what is usually there at once: a spinner that shows for one frame is only a flicker. */
export function SoonLoaded<Data>(props: ComponentProps<typeof Loaded<Data>>): ReactNode {
  const isWaiting = props.resource.data === undefined && !props.resource.error
  const [isSlow, setSlow] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setSlow(isWaiting), isWaiting ? PATIENCE_MS : 0)
    return () => clearTimeout(timer)
  }, [isWaiting])
  return isWaiting && !isSlow ? null : <Loaded {...props} />
}
