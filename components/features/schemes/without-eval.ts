import { config } from 'zod'

// zod tries `new Function` when a schema is made, which the page's content security policy reports.
if (typeof window !== 'undefined') config({ jitless: true })
