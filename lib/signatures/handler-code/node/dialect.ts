import type { Dialect } from '../dialect'
import { block, hex, indent, paragraphs, quote, snakeCase } from '../syntax'
import { frameworks } from './frameworks'
import { library } from './library'

const TAB = '  '

export const node: Dialect = {
  name: 'Node',
  fileName: 'webhook.mjs',
  inline: {
    method: 'request.method',
    url: 'request.url',
    body: 'request.body',
    headerValue: "(%1.headers[%2] ?? '')",
    utf8: 'Buffer.from(%1)',
    asText: '%1.toString()',
    lower: '%1.toLowerCase()',
    upper: '%1.toUpperCase()',
    splitList: '%1.split(%2).map((entry) => entry.trim())',
    hasPrefix: '%1.startsWith(%2)',
    toHex: "%1.toString('hex')",
    toBase64: "%1.toString('base64')",
    checksum: 'String(zlib.crc32(%1))',
    digest: 'crypto.createHash(%1).update(%2).digest()',
    hmacOf: 'crypto.createHmac(%1, %2).update(%3).digest()',
    verifyRsa: 'crypto.verify(%1, %3, publicKey(%2), %4)',
    verifyEcdsa: 'crypto.verify(%1, %3, publicKey(%2), %4)',
    decrypt: 'await decrypt(%*)',
    isEmpty: '!%1',
    isSet: "%1 !== ''",
    hasNoBytes: '%1.length === 0',
    hasNoItems: '%1.length === 0',
    equals: '%1 === %2',
    not: '!%1',
    either: '%1 ? %2 : %3',
    reply: '{ status: %1, type: %2, body: %3 }',
  },
  library,
  definition: /function (\w+)/,
  words: { false: 'false', and: '&&', or: '||', comment: '//', end: '' },
  literal: (text) => quote(text, "'", (point) => `\\u{${hex(point, 1)}}`),
  variable: (name) => name,
  functionName: (name) => name,
  hash: (name) => `'${name}'`,
  joinText: (parts) => parts.join(' + '),
  joinLines: (lines) => ['[', ...indent(lines, TAB).map((line) => `${line},`), "].join('')"].join('\n'),
  joinBytes: (parts) => `Buffer.concat([${parts.join(', ')}])`,
  constant(key, value) {
    const name = snakeCase(key).toUpperCase()
    return { name, line: `const ${name} = ${value}` }
  },
  declare: (name, value) => `const ${name} = ${value}`,
  when: (condition, lines) =>
    lines.join() === 'return false'
      ? [`if (${condition}) return false`]
      : block(`if (${condition})`, lines, TAB),
  quantify: (kind, list, name, test) => [`return ${list}.${kind}((${name}) => ${test})`],
  deliver: (payload) => [`await onEvent(${payload})`],
  define: ({ name, isPublic, comment, parameters, returns, lines }) => [
    ...(comment ? [`/** ${comment} */`] : []),
    ...block(
      `${isPublic ? 'export ' : ''}${returns === 'reply' ? 'async ' : ''}function ${name}(${parameters.join(', ')})`,
      lines,
      TAB,
    ),
  ],
  file: (constants, functions, uses) =>
    paragraphs(
      [
        ...['crypto', 'zlib']
          .filter((name) => uses(`${name}\\.`))
          .map((name) => `import ${name} from 'node:${name}'`),
        ...(uses('compactDecrypt') ? ["import { compactDecrypt } from 'jose'"] : []),
      ],
      constants,
      '// A request is { method, url, headers, body }: header names in lower case, the body a Buffer.',
      functions,
    ),
  needs: (code) => ['Node 20.19 or later', ...(code.includes("from 'jose'") ? ['jose 6.2 or later'] : [])],
  frameworks,
}
