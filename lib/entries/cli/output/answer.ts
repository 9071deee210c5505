import type { AttemptView } from '@/lib/contract/replay'
import { EXIT } from './exit'
import { shorten } from './table'
import { type Piece, print, printJson, styled } from './terminal'

export type Said = Pick<
  AttemptView,
  | 'method'
  | 'url'
  | 'status'
  | 'acknowledged'
  | 'rule'
  | 'durationMs'
  | 'error'
  | 'responseBody'
  | 'responseBodyEncoding'
>

export function describeAnswer({ status, acknowledged, durationMs, error }: Said): Piece[] {
  if (status === null) return [styled('red', error ?? 'No answer.')]
  const text = acknowledged ? `${status} acknowledged` : `${status} not acknowledged`
  return [styled(acknowledged ? 'green' : 'red', text), styled('dim', ` in ${durationMs} ms`)]
}

/** The result of `trigger` and `replay`. */
export function reportAnswer(said: Said, isJson = false): void {
  process.exitCode = said.acknowledged ? EXIT.ok : said.status === null ? EXIT.unreachable : EXIT.failed
  if (isJson) return printJson(said)
  print(`${said.method} ${said.url}  `, ...describeAnswer(said))
  if (said.acknowledged || said.status === null) return
  print(`  Expected: ${said.rule}.`)
  const body =
    said.responseBodyEncoding === 'utf8' ? said.responseBody.replace(/\s+/g, ' ').trim() : '(not text)'
  if (body) print(`  Answer: ${shorten(body, 300)}`)
}
