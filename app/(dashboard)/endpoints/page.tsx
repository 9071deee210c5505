import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { EndpointsScreen } from '@/components/screens/endpoints/endpoints-screen'

export const metadata: Metadata = { title: 'Endpoints' }

export default function EndpointsPage(): ReactNode {
  return <EndpointsScreen />
}
