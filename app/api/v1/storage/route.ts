import { route } from '@/lib/api/route'
import { storageView } from '@/lib/contract/storage'
import { measureStorage } from '@/lib/runtime/metrics/measure-storage'

export const GET = route(
  { role: 'viewer', summary: 'Measure the disk in use', response: storageView },
  ({ runtime }) => measureStorage(runtime),
)
