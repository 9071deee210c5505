import type { ReactNode } from 'react'
import { parse, type ParseOptions, type TokenType } from 'sugar-high/core'
import * as go from 'sugar-high/lang/go'
import * as java from 'sugar-high/lang/java'
import * as node from 'sugar-high/lang/javascript'
import * as php from 'sugar-high/lang/php'
import * as python from 'sugar-high/lang/python'
import type { LanguageView } from '@/lib/contract/handler-code'

const SYNTAXES: Record<LanguageView['id'], ParseOptions> = {
  node: node as ParseOptions,
  python,
  php,
  go,
  java,
}

const COLOURS: Partial<Record<TokenType, string>> = {
  keyword: 'text-code-key',
  string: 'text-code-string',
  class: 'text-code-number',
  property: 'text-code-literal',
  comment: 'text-muted italic',
}

/** A line that wraps is indented, so that it does not read as the next one. */
export function HighlightedCode({
  code,
  language,
}: {
  code: string
  language: LanguageView['id']
}): ReactNode {
  const { lines } = parse(code.trimEnd().replaceAll('\t', '    '), SYNTAXES[language])
  return lines.map(({ index, tokens }) => (
    <span key={index} className="block pl-[8ch] -indent-[8ch]">
      {tokens.map(({ type, value }, at) => (
        <span key={at} className={COLOURS[type]}>
          {value}
        </span>
      ))}
      {'\n'}
    </span>
  ))
}
