import type { ReactNode } from 'react'
import { PlaygroundScreen } from '@/components/screens/playground/playground-screen'

export const metadata = { title: 'Playground' }

export default function PlaygroundPage(): ReactNode {
  return <PlaygroundScreen />
}
