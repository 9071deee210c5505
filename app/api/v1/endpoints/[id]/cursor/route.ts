import { route } from '@/lib/api/route'
import { cursorQuery, cursorView } from '@/lib/contract/listening'
import { findCursor } from '@/lib/sending/to-cli/find-cursor'

export const GET = route(
  {
    role: 'operator',
    summary: 'Find where a listener resumes the stream',
    query: cursorQuery,
    response: cursorView,
  },
  ({ runtime, params, query }) => findCursor(runtime, params.id, query),
)
