import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { ReceiverCheckScreen } from '@/components/screens/receiver-check/receiver-check-screen'

export const metadata: Metadata = { title: 'Receiver check' }

export default function ReceiverCheckPage(): ReactNode {
  return <ReceiverCheckScreen />
}
