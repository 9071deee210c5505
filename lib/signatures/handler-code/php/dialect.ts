import type { Dialect, Parameter } from '../dialect'
import { block, hex, indent, paragraphs, quote, snakeCase } from '../syntax'
import { frameworks } from './frameworks'
import { library } from './library'

const TAB = '    '
const TYPES: Partial<Record<Parameter, string>> = { request: 'Request', item: 'mixed', onEvent: 'callable' }
const REQUEST = `final class Request
{
    public function __construct(
        public readonly string $method,
        public readonly string $url,
        public readonly array $headers,
        public readonly string $body,
    ) {
    }
}`

export const php: Dialect = {
  name: 'PHP',
  fileName: 'webhook.php',
  inline: {
    method: '$request->method',
    url: '$request->url',
    body: '$request->body',
    utf8: '%1',
    asText: '%1',
    lower: 'strtolower(%1)',
    upper: 'strtoupper(%1)',
    splitList: "array_map('trim', explode(%2, %1))",
    hasPrefix: 'str_starts_with(%*)',
    toHex: 'bin2hex(%1)',
    toBase64: 'base64_encode(%1)',
    checksum: "sprintf('%u', crc32(%1))",
    digest: 'hash(%*, true)',
    hmacOf: 'hash_hmac(%1, %3, %2, true)',
    safeEqual: 'hash_equals(%2, %1)',
    verifyRsa: 'openssl_verify(%3, %4, public_key(%2), %1) === 1',
    verifyEcdsa: 'openssl_verify(%3, %4, public_key(%2), %1) === 1',
    isEmpty: "%1 === ''",
    isSet: "%1 !== ''",
    hasNoBytes: "%1 === ''",
    hasNoItems: '%1 === []',
    equals: '%1 === %2',
    not: '!%1',
    either: '%1 ? %2 : %3',
    reply: "['status' => %1, 'type' => %2, 'body' => %3]",
  },
  library,
  definition: /function (\w+)/,
  words: { false: 'false', and: '&&', or: '||', comment: '//', end: ';' },
  literal: (text) => quote(text, /^[ -~]*$/.test(text) ? "'" : '"$', (point) => `\\u{${hex(point, 1)}}`),
  variable: (name) => `$${name}`,
  functionName: snakeCase,
  hash: (name) => `'${name}'`,
  joinText: (parts) => parts.join(' . '),
  joinLines: (lines) => ['implode([', ...indent(lines, TAB).map((line) => `${line},`), '])'].join('\n'),
  joinBytes: (parts) => parts.join(' . '),
  constant(key, value) {
    const name = snakeCase(key).toUpperCase()
    return { name, line: `const ${name} = ${value};` }
  },
  declare: (name, value) => `${name} = ${value};`,
  when: (condition, lines) => block(`if (${condition})`, lines, TAB),
  quantify(kind, list, name, test) {
    const isSome = kind === 'some'
    const exit = php.when(isSome ? test : `!${test}`, [`return ${isSome};`])
    return [...block(`foreach (${list} as ${name})`, exit, TAB), `return ${!isSome};`]
  },
  deliver: (payload) => [`$onEvent(${payload});`],
  define({ name, comment, parameters, returns, lines }) {
    const typed = parameters.map((one) => `${TYPES[one] ?? 'string'} $${one}`).join(', ')
    const head = `function ${snakeCase(name)}(${typed}): ${returns === 'reply' ? 'array' : 'bool'}`
    return [...(comment ? [`/** ${comment} */`] : []), head, '{', ...indent(lines, TAB), '}']
  },
  file: (constants, functions, uses) =>
    paragraphs(
      '<?php',
      'declare(strict_types=1);',
      'namespace Webhook;',
      ['PublicKeyLoader', 'RSA']
        .filter((name) => uses(`${name}::`))
        .map((name) => `use phpseclib3\\Crypt\\${name};`),
      constants,
      REQUEST,
      functions,
    ),
  needs: (code) => [
    'PHP 8.1 or later',
    ...(code.includes('\nuse phpseclib3') ? ['phpseclib/phpseclib 3'] : []),
  ],
  frameworks,
}
