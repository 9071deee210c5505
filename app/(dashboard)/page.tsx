import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { DeliveriesScreen } from '@/components/screens/deliveries/list/deliveries-screen'

export const metadata: Metadata = { title: 'Deliveries' }

export default function DeliveriesPage(): ReactNode {
  return <DeliveriesScreen />
}
