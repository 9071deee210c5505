import type { Dialect, Parameter } from '../dialect'
import { block, hex, indent, paragraphs, quote } from '../syntax'
import { frameworks } from './frameworks'
import { library } from './library'

const TAB = '\t'
// prettier-ignore
const PACKAGES = [
  'bytes', 'compress/flate', 'crypto', 'crypto/aes', 'crypto/cipher', 'crypto/ecdsa', 'crypto/ed25519', 'crypto/hmac',
  'crypto/rsa', 'crypto/x509', 'encoding/base64', 'encoding/hex', 'encoding/json', 'fmt', 'hash/crc32', 'io', 'math',
  'net/url', 'regexp', 'sort', 'strconv', 'strings', 'time',
]
/** A `crypto.Hash` works only once its package is linked in. */
const HASH_PACKAGES = { md5: 'MD5', sha1: 'SHA1', sha256: 'SHA256', sha512: 'SHA(384|512)' }
const TYPES: Partial<Record<Parameter, string>> = {
  request: 'Request',
  plaintext: '[]byte',
  item: 'any',
  onEvent: 'func([]byte) error',
}
const STRUCTS = `type Request struct {
	Method string
	URL    string
	Header http.Header
	Body   []byte
}

type Reply struct {
	Status int
	Type   string
	Body   string
}`

export const go: Dialect = {
  name: 'Go',
  fileName: 'webhook/webhook.go',
  inline: {
    method: 'request.Method',
    url: 'request.URL',
    body: 'request.Body',
    utf8: '[]byte(%1)',
    asText: 'string(%1)',
    lower: 'strings.ToLower(%1)',
    upper: 'strings.ToUpper(%1)',
    hasPrefix: 'strings.HasPrefix(%*)',
    removePrefix: 'strings.TrimPrefix(%*)',
    toHex: 'hex.EncodeToString(%1)',
    toBase64: 'base64.StdEncoding.EncodeToString(%1)',
    checksum: 'fmt.Sprint(crc32.ChecksumIEEE(%1))',
    safeEqual: 'hmac.Equal(%*)',
    isEmpty: '%1 == ""',
    isSet: '%1 != ""',
    hasNoBytes: 'len(%1) == 0',
    hasNoItems: 'len(%1) == 0',
    equals: '%1 == %2',
    not: '!%1',
    reply: 'Reply{%*}',
  },
  library,
  definition: /^func (\w+)/m,
  words: { false: 'false', and: '&&', or: '||', comment: '//', end: '' },
  literal: (text) =>
    quote(text, '"', (point) => (point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`)),
  variable: (name) => name,
  functionName: (name, isPublic) => (isPublic ? name.charAt(0).toUpperCase() + name.slice(1) : name),
  hash: (name) => `crypto.${name.toUpperCase()}`,
  joinText: (parts) => parts.join(' + '),
  joinLines: (lines) =>
    ['strings.Join([]string{', ...indent(lines, TAB).map((line) => `${line},`), '}, "")'].join('\n'),
  joinBytes: (parts) => `bytes.Join([][]byte{${parts.join(', ')}}, nil)`,
  constant: (name, value) => ({ name, line: `const ${name} = ${value}` }),
  declare: (name, value) => `${name} := ${value}`,
  when: (condition, lines) => block(`if ${condition}`, lines, TAB),
  quantify(kind, list, name, test) {
    const isSome = kind === 'some'
    const exit = go.when(isSome ? test : `!${test}`, [`return ${isSome}`])
    return [...block(`for _, ${name} := range ${list}`, exit, TAB), `return ${!isSome}`]
  },
  deliver: (payload) =>
    go.when(`err := onEvent(${payload}); err != nil`, ['return Reply{500, "text/plain", "Try again"}']),
  define({ name, isPublic, comment, parameters, returns, lines }) {
    const exported = go.functionName(name, isPublic)
    const typed = parameters.map((one) => `${one} ${TYPES[one] ?? 'string'}`).join(', ')
    const sentence = comment
      ?.replace(/^Whether/, 'reports whether')
      .replace(/^./, (first) => first.toLowerCase())
    return [
      ...(sentence ? [`// ${exported} ${sentence}`] : []),
      ...block(`func ${exported}(${typed}) ${returns === 'reply' ? 'Reply' : 'bool'}`, lines, TAB),
    ]
  },
  file(constants, functions, uses) {
    const named = PACKAGES.filter((path) => uses(`${path.split('/').at(-1)}\\.[A-Z]`))
    const linked = Object.entries(HASH_PACKAGES).filter(([, hash]) => uses(`crypto\\.${hash}\\b`))
    const paths = [...named, ...linked.map(([name]) => `crypto/${name}`), 'net/http'].sort()
    const imports = paths.map((path) => `${/md5|sha/.test(path) ? '_ ' : ''}"${path}"`)
    return paragraphs(
      'package webhook',
      ['import (', ...indent(imports, TAB), ')'],
      constants,
      STRUCTS,
      functions,
    )
  },
  needs: () => ['Go 1.19 or later'],
  frameworks,
}
