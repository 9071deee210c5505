import type { ReactNode } from 'react'
import { AdminScreen } from '@/components/screens/admin/admin-screen'

export const metadata = { title: 'Administration' }

export default function AdminPage(): ReactNode {
  return <AdminScreen />
}
