import { isEditable } from '@/lib/wire/end-to-end-headers'
import type { HeaderPair } from '@/lib/wire/request'

export type HeaderEdit = [name: string, value: string | null]

export const sendableEdits = (edits: HeaderEdit[]): HeaderEdit[] => edits.filter(([name]) => isEditable(name))

/** The edits of a name take the place of its first header, and its repeats go. New names come last. */
export function editHeaders(headers: HeaderPair[], edits: HeaderEdit[]): HeaderPair[] {
  const keyOf = ([name]: HeaderEdit): string => name.toLowerCase()
  const edited = new Set(edits.map(keyOf))
  const unplaced = new Set(edited)
  const kept = edits.filter((edit): edit is HeaderPair => edit[1] !== null)
  const inPlace = headers.flatMap((pair) => {
    if (!edited.has(keyOf(pair))) return [pair]
    return unplaced.delete(keyOf(pair)) ? kept.filter((edit) => keyOf(edit) === keyOf(pair)) : []
  })
  return [...inPlace, ...kept.filter((edit) => unplaced.has(keyOf(edit)))]
}
