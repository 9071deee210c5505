import type { Place } from '@/lib/signatures/scheme/source'

export const PLACE_LABELS: Record<Place, string> = {
  header: 'Header',
  json: 'JSON field',
  form: 'Form field',
  query: 'Query parameter',
}

export const NO_PLACE = { header: undefined, json: undefined, form: undefined, query: undefined }
