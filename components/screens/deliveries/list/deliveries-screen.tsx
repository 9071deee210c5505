'use client'

import type { ReactNode } from 'react'
import { useEndpoints } from '@/components/api/use-endpoints'
import { DeliveryPane } from '../pane/delivery-pane'
import { Onboarding } from '@/components/shared/endpoint/onboarding'
import { openDelivery, useListUrl } from '@/components/shared/filter/use-list-url'
import { ListPane } from './list-pane'
import { SplitView } from './split-view'

export function DeliveriesScreen(): ReactNode {
  const { filter, openId } = useListUrl()
  const { data: endpoints } = useEndpoints()
  if (endpoints?.length === 0) return <Onboarding />
  return (
    <SplitView
      list={<ListPane filter={filter} openId={openId} />}
      detail={
        openId && <DeliveryPane id={openId} onSelect={openDelivery} onClose={() => openDelivery(undefined)} />
      }
    />
  )
}
