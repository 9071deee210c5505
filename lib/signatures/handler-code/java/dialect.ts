import type { Dialect, Parameter } from '../dialect'
import { block, hex, indent, paragraphs, quote, snakeCase } from '../syntax'
import { frameworks } from './frameworks'
import { library } from './library'

const TAB = '    '
const IMPORTS = {
  'com.fasterxml.jackson.databind': 'DeserializationFeature JsonNode ObjectMapper',
  'com.fasterxml.jackson.databind.node': 'JsonNodeFactory MissingNode',
  'java.io': 'ByteArrayInputStream ByteArrayOutputStream IOException',
  'java.net': 'URLDecoder',
  'java.security': 'GeneralSecurityException KeyFactory MessageDigest PublicKey Signature SignatureException',
  'java.security.cert': 'CertificateFactory',
  'java.security.spec':
    'AlgorithmParameterSpec InvalidKeySpecException MGF1ParameterSpec PKCS8EncodedKeySpec PSSParameterSpec X509EncodedKeySpec',
  'java.time': 'DateTimeException Instant OffsetDateTime',
  'java.util': 'ArrayList Arrays Base64 HexFormat List Locale Map TreeMap TreeSet',
  'java.util.function': 'Consumer',
  'java.util.regex': 'Matcher Pattern',
  'java.util.stream': 'Collectors',
  'java.util.zip': 'CRC32 Inflater InflaterInputStream',
  'javax.crypto': 'Cipher Mac',
  'javax.crypto.spec': 'GCMParameterSpec OAEPParameterSpec PSource SecretKeySpec',
}
const TYPES: Partial<Record<Parameter, string>> = {
  request: 'Request',
  plaintext: 'byte[]',
  item: 'JsonNode',
  onEvent: 'Consumer<byte[]>',
}
const RECORDS = `public record Request(String method, String url, Map<String, List<String>> headers, byte[] body) {}

public record Reply(int status, String type, String body) {}`

/** The compiler reads `\u` before it reads strings, so control characters are written in octal. */
function escape(point: number): string {
  if (point < 0x80) return `\\${point.toString(8).padStart(3, '0')}`
  return String.fromCodePoint(point).replace(/[^]/g, (half) => `\\u${hex(half.charCodeAt(0), 4)}`)
}

export const java: Dialect = {
  name: 'Java',
  fileName: 'Webhook.java',
  inline: {
    method: 'request.method()',
    url: 'request.url()',
    body: 'request.body()',
    utf8: '%1.getBytes(UTF_8)',
    asText: 'new String(%1, UTF_8)',
    lower: '%1.toLowerCase(Locale.ROOT)',
    upper: '%1.toUpperCase(Locale.ROOT)',
    hasPrefix: '%1.startsWith(%2)',
    toHex: 'HexFormat.of().formatHex(%1)',
    toBase64: 'Base64.getEncoder().encodeToString(%1)',
    safeEqual: 'MessageDigest.isEqual(%*)',
    isEmpty: '%1.isEmpty()',
    isSet: '!%1.isEmpty()',
    hasNoBytes: '%1.length == 0',
    hasNoItems: '%1.isEmpty()',
    equals: '%1.equals(%2)',
    not: '!%1',
    either: '%1 ? %2 : %3',
    reply: 'new Reply(%*)',
  },
  library,
  definition: /^private static .*?(\w+)\(/m,
  words: { false: 'false', and: '&&', or: '||', comment: '//', end: ';' },
  literal: (text) => quote(text, '"', escape),
  variable: (name) => name,
  functionName: (name) => name,
  hash: (name) => `"${name.toUpperCase().replace('SHA', 'SHA-')}"`,
  joinText: (parts) => `(${parts.join(' + ')})`,
  joinLines: (lines) => `String.join("",\n${indent(lines, TAB).join(',\n')}\n)`,
  joinBytes: (parts) => `concat(${parts.join(', ')})`,
  constant(key, value) {
    const name = snakeCase(key).toUpperCase()
    return {
      name,
      line: `private static final ${value.startsWith('"') ? 'String' : 'double'} ${name} = ${value};`,
    }
  },
  declare: (name, value) => `var ${name} = ${value};`,
  when: (condition, lines) => block(`if (${condition})`, lines, TAB),
  quantify: (kind, list, name, test) => [
    `return ${list}.stream().${kind === 'some' ? 'any' : 'all'}Match(${name} -> ${test});`,
  ],
  deliver: (payload) => [`onEvent.accept(${payload});`],
  define({ name, isPublic, comment, parameters, returns, lines }) {
    const typed = parameters.map((one) => `${TYPES[one] ?? 'String'} ${one}`).join(', ')
    const head = `${isPublic ? 'public' : 'private'} static ${returns === 'reply' ? 'Reply' : 'boolean'} ${name}(${typed})`
    return [...(comment ? [`/** ${comment} */`] : []), ...block(head, lines, TAB)]
  },
  file(constants, functions, uses) {
    const isUsed = (name: string): boolean => name === 'List' || name === 'Map' || uses(`${name}\\b`)
    const imports = Object.entries(IMPORTS).flatMap(([from, names]) =>
      names
        .split(' ')
        .filter(isUsed)
        .map((name) => `import ${from}.${name};`),
    )
    return paragraphs(
      uses('UTF_8') ? 'import static java.nio.charset.StandardCharsets.UTF_8;' : '',
      imports,
      block('public final class Webhook', [paragraphs(constants, RECORDS, functions).trimEnd()], TAB),
    )
  },
  needs: (code) => [
    'Java 17 or later',
    ...(code.includes('\nimport com.fasterxml') ? ['jackson-databind 2'] : []),
  ],
  frameworks,
}
