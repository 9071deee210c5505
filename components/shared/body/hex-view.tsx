'use client'

import { useMemo, type ReactNode } from 'react'
import { maskBytes } from '@/lib/wire/bodies/mask/mask-slices'
import { MASK } from '@/lib/wire/bodies/mask/mask-text'
import { canFlow, RowList } from './row-list'
import { useMask } from './use-mask'

const ROW_BYTES = 16

const hex = (value: number, digits: number) => value.toString(16).padStart(digits, '0')
const printable = (byte: number) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')

export function HexView({ bytes }: { bytes: Uint8Array }): ReactNode {
  const { on } = useMask()
  const isHidden = useMemo(() => (on ? maskBytes(bytes) : () => false), [on, bytes])
  const count = Math.ceil(bytes.length / ROW_BYTES)
  const offsetDigits = Math.max(4, hex(bytes.length, 0).length)

  const renderRow = (row: number) => {
    const start = row * ROW_BYTES
    const shown = Array.from(bytes.subarray(start, start + ROW_BYTES), (byte, at) =>
      isHidden(start + at)
        ? { digits: MASK + MASK, character: MASK }
        : { digits: hex(byte, 2), character: printable(byte) },
    )
    const digits = shown.map((byte, at) => (at === ROW_BYTES / 2 ? ' ' : '') + byte.digits).join(' ')
    return (
      <div key={row} className="flex w-max min-w-full gap-[2ch] px-3 whitespace-pre hover:bg-hover">
        <span className="text-muted select-none">{hex(start, offsetDigits)}</span>
        <span>{digits.padEnd(ROW_BYTES * 3)}</span>
        <span className="text-code-string select-none">{shown.map((byte) => byte.character).join('')}</span>
      </div>
    )
  }
  return <RowList aria-label="Body in hex" count={count} flows={canFlow(count, 0)} renderRow={renderRow} />
}
