import type { Span } from '../span'

// Senders write this text, so every repetition is bounded or cannot backtrack.
const DIGIT_RUN = /(?<!\d)[2-6]\d{3}(?:\d{9,15}|(?:(?:[ +-]|%20)\d{3,6}){2,4})(?!\d)/g
const PHONE =
  /(?<!\d)(?:\+|%2B|\\u002B)([1-9](?:(?:[ .()-]|%20){0,2}\d){7,14})(?!\d)|(?<![\w.-])(\(\d{3}\) ?\d{3}[ -]\d{4}|\d{3}-\d{3}-\d{4})(?![\w-])/dgi
const AT_DOMAIN =
  /(?:@|%40|%2540|\\u0040|&#64;)(?:[a-z\d\u0080-\uffff-]{1,63}\.){1,8}[a-z\u0080-\uffff]{2,24}/gi
const MAILBOX_CHARACTER = /[\w.+'%\u0080-\uffff-]/
const MAX_MAILBOX_CHARS = 64

/** In each pattern, the one group that matches is the part to hide. */
const CREDENTIALS = [
  /(?:(?:[sr]k|rzp)_(?:live|test)_|whsec_|gh[pousr]_|github_pat_|glpat-|xox[abeprs]-|shp(?:at|ss)_|\bsk-|\bSG\.|\bAKIA|\bAIza)([\w+/=.-]{12,4096})/dg,
  /\b(?:Bearer|Basic)(?: |%20|\+)((?=[\w.~+/-]{0,64}[\dA-Z=])[\w.~+/=-]{12,4096})/dg,
  /(?<![\w-])eyJ([\w-]{8,2048}\.[\w-]{8,4096}\.[\w-]{0,2048})/dg,
  /PRIVATE KEY-----((?:[^-]|-(?!-)){16,8000})/dg,
  /:\\?\/\\?\/[^\s:/@"]{0,128}:([^\s/@"]{1,256})@/dg,
]

function passesLuhn(digits: string): boolean {
  const sum = [...digits].reverse().reduce((total, digit, place) => {
    const value = Number(digit) * (place % 2 ? 2 : 1)
    return total + (value > 9 ? value - 9 : value)
  }, 0)
  return sum % 10 === 0
}

function* findCards(text: string): Generator<Span> {
  for (const { 0: run, index } of text.matchAll(DIGIT_RUN)) {
    // A grouped number may be followed by another group, such as its security code.
    const card = [run, run.replace(/(?:[ +-]|%20)\d+$/, '')].find((candidate) => {
      const digits = candidate.replace(/%20|\D/g, '')
      return digits.length >= 13 && digits.length <= 19 && passesLuhn(digits)
    })
    if (card) yield [index, index + (card === run ? run.length - 4 : run.length)]
  }
}

function* findEmails(text: string): Generator<Span> {
  for (const { 0: domain, index } of text.matchAll(AT_DOMAIN)) {
    let start = index
    while (index - start < MAX_MAILBOX_CHARS && MAILBOX_CHARACTER.test(text.charAt(start - 1))) start--
    if (start < index) yield [start, index + domain.length]
  }
}

function* findGroups(text: string, pattern: RegExp): Generator<Span> {
  for (const match of text.matchAll(pattern)) {
    const span = match.indices?.slice(1).find(Boolean)
    if (span) yield span
  }
}

/** Finds what looks like a card number, phone number, e-mail address or credential, whatever its label. */
export function findSensitiveShapes(text: string): Span[] {
  return [
    ...findCards(text),
    ...findEmails(text),
    ...[PHONE, ...CREDENTIALS].flatMap((pattern) => [...findGroups(text, pattern)]),
  ]
}
