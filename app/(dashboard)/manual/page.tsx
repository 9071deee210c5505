import type { ReactNode } from 'react'
import { ManualScreen } from '@/components/screens/manual/manual-screen'

export const metadata = { title: 'Manual' }

export default function ManualPage(): ReactNode {
  return <ManualScreen />
}
