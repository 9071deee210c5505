import { describe, expect, it } from 'vitest'
import { provenCodes, type SenderId, type Story } from './faulty-sender'

export type Row = [name: string, id: SenderId, story: Story, codes: string | string[]]

/** A table of stories, each with the codes that must be proven, and no others. */
export function proves(title: string, rows: Row[]) {
  describe(title, () => {
    it.each(rows)('proves %s', async (_, id, story, codes) => {
      expect(await provenCodes(id, story)).toEqual([codes].flat())
    })
  })
}

export const edited = (name: string, edit: (value: string) => string): Story => ({
  headers: (sent) => ({ ...sent, [name]: edit(sent[name]!) }),
})
