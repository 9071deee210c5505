import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { EndpointScreen } from '@/components/screens/endpoints/endpoint-screen'

export const metadata: Metadata = { title: 'Endpoint' }

export default async function EndpointPage({
  params,
}: {
  params: Promise<{ id: string }>
}): Promise<ReactNode> {
  return <EndpointScreen id={(await params).id} />
}
