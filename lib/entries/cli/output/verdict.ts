import type { Verdict } from '@/lib/signatures/providers/verdict'
import { type Piece, styled } from './terminal'

export const isGood = (verdict: Verdict): boolean => verdict === 'valid' || verdict === 'handshake'

export const verdictPiece = (verdict: Verdict, width = 0): Piece =>
  styled(isGood(verdict) ? 'green' : verdict === 'unchecked' ? 'yellow' : 'red', verdict.padEnd(width))

/** Words, so that neither colour nor a font is needed to tell them apart. */
export const OUTCOME_PIECES = {
  pass: styled('green', 'pass'),
  fail: styled('red', 'FAIL'),
  warn: styled('yellow', 'warn'),
  skip: styled('dim', 'skip'),
  info: styled('dim', 'info'),
}
