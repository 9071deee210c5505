/**
 * What the generated code is made of. A language writes each inline, or has a function of that name in its library.
 * A value that is missing or unreadable is always empty, so it fails the comparison and needs no branch of its own.
 */
// prettier-ignore
export type Operation =
  | 'method' | 'url' | 'body' | 'headerValue' | 'queryValue' | 'formValue' | 'hostOf' | 'pathOf' | 'sortedForm'
  | 'parseJson' | 'jsonText' | 'jsonItems' | 'toJson' | 'decrypt'
  | 'utf8' | 'asText' | 'lower' | 'upper' | 'unescapeUrl' | 'optional'
  | 'splitList' | 'findEntry' | 'hasPrefix' | 'afterPrefix' | 'removePrefix'
  | 'fromHex' | 'fromBase64' | 'fromBase64Url' | 'toHex' | 'toBase64' | 'keyBytes'
  | 'checksum' | 'digest' | 'hmacOf' | 'safeEqual' | 'verifyRsa' | 'verifyPss' | 'verifyEcdsa' | 'verifyEd25519'
  | 'toNumber' | 'toSeconds' | 'isoToSeconds' | 'isStale'
  | 'isEmpty' | 'isSet' | 'hasNoBytes' | 'hasNoItems' | 'equals' | 'not' | 'either' | 'reply'

export type Parameter = 'request' | 'secret' | 'plaintext' | 'item' | 'privateKey' | 'verifyToken' | 'onEvent'

export interface FunctionSpec {
  name: string
  isPublic?: boolean
  comment?: string
  parameters: Parameter[]
  returns: 'boolean' | 'reply'
  lines: string[]
}

/** What a framework's route needs to know. None of it is the user's text. */
export interface RouteFacts {
  path: string
  /** The environment variables whose values `receive` takes. */
  variables: string[]
  signsUrl: boolean
  takesGet: boolean
}

export interface Dialect {
  name: string
  fileName: string
  /** `%1` stands for the first argument, and `%*` for all of them. */
  inline: Partial<Record<Operation, string>>
  /** Functions with a blank line between them. Only those that are called are written out. */
  library: string
  /** Finds a library function's name. */
  definition: RegExp
  words: { false: string; and: string; or: string; comment: string; end: string }
  literal(text: string): string
  variable(name: string): string
  functionName(name: string, isPublic?: boolean): string
  hash(name: string): string
  joinText(parts: string[]): string
  joinLines(lines: string[]): string
  joinBytes(parts: string[]): string
  constant(name: string, value: string): { name: string; line: string }
  declare(name: string, value: string): string
  when(condition: string, lines: string[]): string[]
  /** Statements that return whether the test holds for some or for every element. */
  quantify(kind: 'some' | 'every', list: string, name: string, test: string): string[]
  /** Statements that hand a verified payload to the user's code. */
  deliver(payload: string): string[]
  define(spec: FunctionSpec): string[]
  /** The whole file. `uses` looks at code only, not at strings or comments. */
  file(constants: string[], functions: string, uses: (pattern: string) => boolean): string
  needs(code: string): string[]
  frameworks(facts: RouteFacts): { id: string; name: string; file: { name: string; code: string } }[]
}
