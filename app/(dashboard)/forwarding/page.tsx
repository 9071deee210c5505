import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { ForwardingScreen } from '@/components/screens/forwarding/forwarding-screen'

export const metadata: Metadata = { title: 'Forwarding' }

export default function ForwardingPage(): ReactNode {
  return <ForwardingScreen />
}
