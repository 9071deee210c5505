import { ApiError, invalidField } from '@/components/ui/api-error'
import type { HeaderEdit } from '@/lib/sending/replays/edit-headers'
import { endToEndHeaders, isEditable } from '@/lib/wire/end-to-end-headers'
import { HEADER_NAME, splitHeaderLine, type HeaderPair } from '@/lib/wire/request'

export const toHeaderText = (headers: HeaderPair[]): string =>
  endToEndHeaders(headers)
    .map(([name, value]) => `${name}: ${value}`)
    .join('\n')

const refusal = (message: string): ApiError => invalidField('headers', message)

function parseHeaderText(text: string): HeaderPair[] {
  return text.split(/\r\n|\r|\n/).flatMap((line, at): HeaderPair[] => {
    if (line.trim() === '') return []
    const [name = '', value = ''] = splitHeaderLine(line) ?? []
    if (!HEADER_NAME.test(name)) throw refusal(`Line ${at + 1} is not a header. Write it as Name: value.`)
    if (!isEditable(name))
      throw refusal(`Line ${at + 1}: ${name} is made anew for each request, and cannot be set.`)
    return [[name, value]]
  })
}

/** Only the names that changed, so that a masked secret is still sent as it is stored. */
export function toHeaderEdits(headers: HeaderPair[], text: string): HeaderEdit[] {
  const before = parseHeaderText(toHeaderText(headers))
  const after = parseHeaderText(text)
  const keys = new Set([...after, ...before].map(([name]) => name.toLowerCase()))
  return [...keys].flatMap((key): HeaderEdit[] => {
    const [was, is = []] = [before, after].map((pairs) =>
      pairs.filter(([name]) => name.toLowerCase() === key),
    )
    if (JSON.stringify(was) === JSON.stringify(is)) return []
    if (is.some(([, value]) => /[^\t\x20-\x7e\x80-\xff]/.test(value)))
      throw refusal(`${key} has a character that a header cannot carry. Only Latin-1 fits.`)
    return is.length > 0 ? is : [[key, null]]
  })
}
