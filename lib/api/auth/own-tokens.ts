import { unescape } from 'node:querystring'
import type { Runtime } from '@/lib/runtime/runtime'
import { hashToken } from './authenticate'

/** The form of every token that Hookproof makes. */
const GENERATED_TOKEN = /hp_[\w-]{32}/
/** A shorter HOOKPROOF_TOKEN could be an ordinary word, so it counts only where it is used as a token. */
const MIN_DISTINCT_LENGTH = 12

/** A header's value or a part of a target, with its escapes and the base64 of `Basic` undone. */
function readingsOf(text: string): string[] {
  const basic = /^basic +(\S+)$/i.exec(text)?.[1]
  if (basic) return [text, Buffer.from(basic, 'base64').toString('latin1')]
  return text.includes('%') ? [text, unescape(text)] : [text]
}

function holdsServerToken(text: string, token: string | null): boolean {
  if (token === null) return false
  return token.length < MIN_DISTINCT_LENGTH
    ? text.replace(/^bearer +/i, ' ') === ` ${token}`
    : text.includes(token)
}

/** Whether the text holds HOOKPROOF_TOKEN, or what looks like a generated token. */
export const mayHoldToken = (text: string, serverToken: string | null): boolean =>
  readingsOf(text).some((each) => GENERATED_TOKEN.test(each) || holdsServerToken(each, serverToken))

/** Those of the texts that hold one of this installation's tokens. A revoked one counts, since a restore revives it. */
export async function findOwnTokens({ config, db }: Runtime, texts: string[]): Promise<Set<string>> {
  const suspects = texts.filter((text) => mayHoldToken(text, config.token))
  if (suspects.length === 0) return new Set()
  const hashes = new Set((await db.read.token.findMany({ select: { hash: true } })).map(({ hash }) => hash))
  const holdsOne = (text: string): boolean =>
    holdsServerToken(text, config.token) ||
    [...text.matchAll(new RegExp(GENERATED_TOKEN, 'g'))].some(([token]) => hashes.has(hashToken(token)))
  return new Set(suspects.filter((text) => readingsOf(text).some(holdsOne)))
}
