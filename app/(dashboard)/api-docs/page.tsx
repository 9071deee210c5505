import type { ReactNode } from 'react'
import { ApiReference } from '@/components/screens/api-docs/api-reference'

export const metadata = { title: 'API' }

export default function ApiPage(): ReactNode {
  return <ApiReference />
}
