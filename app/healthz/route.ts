import { z } from 'zod'
import { route } from '@/lib/api/route'

export const GET = route(
  { role: 'public', summary: 'Say that the process is up', response: z.object({ status: z.string() }) },
  () => ({ status: 'ok' }),
)
