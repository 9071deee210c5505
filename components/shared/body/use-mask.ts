'use client'

import { useMemo } from 'react'
import { masking } from '@/components/ui/preferences'
import { maskSlices, type Slicer } from '@/lib/wire/bodies/mask/mask-slices'
import { maskField, maskText } from '@/lib/wire/bodies/mask/mask-text'

export interface Mask {
  on: boolean
  toggle: () => void
  /** The text as it may be shown. It keeps its length. */
  text: (text: string) => string
  /** The value of a header or field as it may be shown. */
  field: (name: string, value: string) => string
  /** For long text: masks only the slices that are read. Keep the result in a `useMemo`. */
  slices: (text: string) => Slicer
}

const toggle = (): void => masking.set(masking.get() === 'on' ? 'off' : 'on')

const MASKED: Mask = { on: true, toggle, text: maskText, field: maskField, slices: maskSlices }
const PLAIN: Mask = {
  on: false,
  toggle,
  text: (text) => text,
  field: (_name, value) => value,
  slices: (text) => (start, end) => text.slice(start, end),
}

/** The screen-sharing switch. It is one setting for every view and tab, and it outlives a reload. */
export function useMask(): Mask {
  return masking.use() === 'on' ? MASKED : PLAIN
}

/** Reads slices of a long text as they may be shown. */
export function useSlicer(text: string): Slicer {
  const mask = useMask()
  return useMemo(() => mask.slices(text), [mask, text])
}
