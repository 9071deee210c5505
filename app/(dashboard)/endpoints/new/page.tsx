import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { NewEndpointScreen } from '@/components/screens/endpoints/new-endpoint-screen'

export const metadata: Metadata = { title: 'New endpoint' }

export default function NewEndpointPage(): ReactNode {
  return <NewEndpointScreen />
}
