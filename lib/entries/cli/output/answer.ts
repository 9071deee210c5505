import type { AttemptView } from '@/lib/contract/replay'
import { EXIT } from './exit'
import { type Piece, print, printJson, shorten, styled } from './terminal'

export type Answer = Pick<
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

export function describeAnswer({ status, acknowledged, durationMs, error }: Answer): Piece[] {
  if (status === null) return [styled('red', error ?? 'No answer.')]
  const text = acknowledged ? `${status} acknowledged` : `${status} not acknowledged`
  return [styled(acknowledged ? 'green' : 'red', text), styled('dim', ` in ${durationMs} ms`)]
}

/** The result of `trigger` and `replay`. */
export function reportAnswer(answer: Answer, isJson = false): void {
  const failure = answer.status === null ? EXIT.unreachable : EXIT.failed
  process.exitCode = answer.acknowledged ? EXIT.ok : failure
  if (isJson) return printJson(answer)
  print(`${answer.method} ${answer.url}  `, ...describeAnswer(answer))
  if (answer.acknowledged || answer.status === null) return
  print(`  Expected: ${answer.rule}.`)
  const body =
    answer.responseBodyEncoding === 'utf8' ? answer.responseBody.replace(/\s+/g, ' ').trim() : '(not text)'
  if (body) print(`  Answer: ${shorten(body, 300)}`)
}
