import type { z } from 'zod'
import { invalid, invalidIssues, Problem } from '@/lib/problem'
import { hasTooManyValues, MAX_PARSED_VALUES } from '@/lib/wire/bodies/json/count-values'
import { decodeText } from '@/lib/wire/text/decode-text'
import { readBytes } from './read-bytes'

function parse<Value>(schema: z.ZodType<Value>, input: unknown): Value {
  const result = schema.safeParse(input)
  if (!result.success) throw invalidIssues(result.error.issues)
  return result.data
}

/** An empty parameter counts as unset, and a repeated one as a list joined by commas. */
export function readQuery<Query>(request: Request, schema: z.ZodType<Query>): Query {
  const given = new Map<string, string>()
  for (const [name, value] of new URL(request.url).searchParams) {
    if (value.includes('\0')) throw invalid({ path: name, message: 'Remove the NUL character' })
    if (value !== '') given.set(name, given.has(name) ? `${given.get(name)},${value}` : value)
  }
  return parse(schema, Object.fromEntries(given))
}

function parseJson(bytes: Buffer): unknown {
  const text = decodeText(bytes)
  if (text === null) throw new Problem(400, 'invalid_json', 'The body is neither UTF-8 nor UTF-16.')
  if (hasTooManyValues(text))
    throw new Problem(
      413,
      'too_large',
      `The body has more than ${MAX_PARSED_VALUES.toLocaleString('en')} JSON values.`,
    )
  try {
    return text.trim() === '' ? {} : JSON.parse(text)
  } catch (error) {
    // The parser's own message quotes the text, which may hold a secret.
    const position = /position (\d+)/.exec(String(error))?.[1]
    throw new Problem(
      400,
      'invalid_json',
      `The body is not JSON${position ? `, from character ${position}` : ''}.`,
    )
  }
}

export async function readJson<Body>(
  request: Request,
  schema: z.ZodType<Body>,
  maxBytes: number,
): Promise<Body> {
  const bytes = await readBytes(request, maxBytes)
  if (!bytes) throw new Problem(413, 'too_large', `The request body is over ${maxBytes} bytes.`)
  return parse(schema, parseJson(bytes))
}
