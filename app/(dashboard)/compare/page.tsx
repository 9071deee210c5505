import type { ReactNode } from 'react'
import { CompareScreen } from '@/components/screens/compare/compare-screen'

export const metadata = { title: 'Compare' }

export default function ComparePage(): ReactNode {
  return <CompareScreen />
}
