import type { Dialect, Parameter } from '../dialect'
import { hex, indent, paragraphs, quote, snakeCase } from '../syntax'
import { frameworks } from './frameworks'
import { library } from './library'

const TAB = '    '
const MODULES = ['base64', 'hashlib', 'hmac', 'json', 're', 'time', 'zlib']
const NAMES = {
  'collections.abc': ['Callable', 'Mapping'],
  datetime: ['datetime', 'timezone'],
  typing: ['Any', 'NamedTuple'],
  'urllib.parse': ['parse_qsl', 'unquote', 'urlsplit'],
}
const CRYPTOGRAPHY = {
  cryptography: ['x509'],
  'cryptography.exceptions': ['InvalidSignature', 'InvalidTag'],
  'cryptography.hazmat.primitives': ['hashes', 'serialization'],
  'cryptography.hazmat.primitives.asymmetric': ['ec', 'ed25519', 'padding'],
  'cryptography.hazmat.primitives.ciphers.aead': ['AESGCM'],
}
const TYPES: Partial<Record<Parameter, string>> = {
  request: 'Request',
  plaintext: 'bytes',
  item: 'Any',
  onEvent: 'Callable[[bytes], object]',
}
const CLASSES = `class Request(NamedTuple):
    method: str
    url: str
    headers: Mapping[str, str]
    body: bytes

class Reply(NamedTuple):
    status: int
    type: str
    body: str`

export const python: Dialect = {
  name: 'Python',
  fileName: 'webhook.py',
  inline: {
    method: 'request.method',
    url: 'request.url',
    body: 'request.body',
    hostOf: 'urlsplit(%1).netloc',
    utf8: '%1.encode()',
    asText: '%1.decode(errors="replace")',
    lower: '%1.lower()',
    upper: '%1.upper()',
    splitList: '[entry.strip() for entry in %1.split(%2)]',
    hasPrefix: '%1.startswith(%2)',
    removePrefix: '%1.removeprefix(%2)',
    toHex: '%1.hex()',
    toBase64: 'base64.b64encode(%1).decode()',
    checksum: 'str(zlib.crc32(%1))',
    digest: 'hashlib.new(%1, %2).digest()',
    hmacOf: 'hmac.digest(%2, %3, %1)',
    safeEqual: 'hmac.compare_digest(%*)',
    isEmpty: 'not %1',
    isSet: '%1',
    hasNoBytes: 'not %1',
    hasNoItems: 'not %1',
    equals: '%1 == %2',
    not: 'not %1',
    either: '%2 if %1 else %3',
    reply: 'Reply(%*)',
  },
  library,
  definition: /def (\w+)/,
  words: { false: 'False', and: 'and', or: 'or', comment: '#', end: '' },
  literal: (text) =>
    quote(text, '"', (point) => (point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`)),
  variable: snakeCase,
  functionName: snakeCase,
  hash: (name) => `"${name}"`,
  joinText: (parts) => `(${parts.join(' + ')})`,
  joinLines: (lines) => ['"".join([', ...indent(lines, TAB).map((line) => `${line},`), '])'].join('\n'),
  joinBytes: (parts) => parts.join(' + '),
  constant(key, value) {
    const name = snakeCase(key).toUpperCase()
    return { name, line: `${name} = ${value}` }
  },
  declare: (name, value) => `${name} = ${value}`,
  when: (condition, lines) => [`if ${condition}:`, ...indent(lines, TAB)],
  quantify: (kind, list, name, test) => [
    `return ${kind === 'some' ? 'any' : 'all'}(${test} for ${name} in ${list})`,
  ],
  deliver: (payload) => [`on_event(${payload})`],
  define({ name, comment, parameters, returns, lines }) {
    const typed = parameters.map((one) => `${snakeCase(one)}: ${TYPES[one] ?? 'str'}`).join(', ')
    const head = `def ${snakeCase(name)}(${typed}) -> ${returns === 'reply' ? 'Reply' : 'bool'}:`
    return [head, ...indent(comment ? [`"""${comment}"""`, ...lines] : lines, TAB)]
  },
  file(constants, functions, uses) {
    const imports = (table: Record<string, string[]>): string[] =>
      Object.entries(table).flatMap(([module, names]) => {
        const used = names.filter((name) => uses(`${name}\\b`) || CLASSES.includes(name))
        return used.length > 0 ? [`from ${module} import ${used.join(', ')}`] : []
      })
    const modules = MODULES.filter((name) => uses(`${name}\\.`)).map((name) => `import ${name}`)
    const head = paragraphs([...modules, ...imports(NAMES)], imports(CRYPTOGRAPHY), constants)
    return `${head}\n\n${paragraphs(CLASSES, functions).replaceAll('\n\n', '\n\n\n')}`
  },
  needs: (code) => [
    'Python 3.11 or later',
    ...(code.includes('\nfrom cryptography') ? ['cryptography'] : []),
  ],
  frameworks,
}
