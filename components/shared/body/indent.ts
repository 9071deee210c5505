import type { CSSProperties } from 'react'

const MAX_LEVELS = 24

/** The left padding of a nested row. It stops growing before it would push the row out of sight. */
export function indent(depth: number): CSSProperties {
  return { paddingLeft: `min(${Math.min(depth, MAX_LEVELS) * 2 + 1}ch, 50cqw)` }
}
