import type { Verdict } from '@/lib/signatures/providers/verdict'
import { type Piece, styled } from './terminal'

export const isGood = (verdict: Verdict): boolean => verdict === 'valid' || verdict === 'handshake'

export function verdictPiece(verdict: Verdict, width = 0): Piece {
  const text = verdict.padEnd(width)
  if (verdict === 'unchecked') return styled('yellow', text)
  return styled(isGood(verdict) ? 'green' : 'red', text)
}

/** Words, so that neither colour nor a font is needed to tell them apart. */
export const OUTCOME_PIECES = {
  pass: styled('green', 'pass'),
  fail: styled('red', 'FAIL'),
  warn: styled('yellow', 'warn'),
  skip: styled('dim', 'skip'),
  info: styled('dim', 'info'),
}
