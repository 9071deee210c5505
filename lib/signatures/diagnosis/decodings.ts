import { decode } from '../scheme/encoding'
import { SIGNED_INTEGER } from './digest-spellings'

export interface Decoding {
  bytes: Buffer
  /** Completes "written as …". The plain ones have the scheme's name for them. */
  name: string
}

const MIN_BYTES = 16
const DIGEST_BYTES = [16, 20, 28, 32, 48, 64]
const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'

function fromBase64(text: string): Decoding | null {
  if (!/^[\w+/-]+={0,2}$/.test(text)) return null
  const bytes = Buffer.from(text, 'base64')
  const bare = text.replace(/=+$/, '')
  if (text === bytes.toString('base64')) return { bytes, name: 'base64' }
  if (/[-_]/.test(text)) return bare === bytes.toString('base64url') ? { bytes, name: 'base64url' } : null
  return bare === bytes.toString('base64').replace(/=+$/, '')
    ? { bytes, name: 'base64 without padding' }
    : null
}

function fromBase32(text: string): Decoding | null {
  if (!/^([A-Z2-7]{26,}|[a-z2-7]{26,})=*$/.test(text)) return null
  const digits = [...text.replace(/=+$/, '').toUpperCase()]
  const bits = digits.map((digit) => BASE32.indexOf(digit).toString(2).padStart(5, '0')).join('')
  return { bytes: Buffer.from((bits.match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2))), name: 'base32' }
}

function fromHex(text: string): Decoding[] {
  const found: Decoding[] = []
  const add = (digits: string, name: string): void => {
    const bytes = decode(digits, 'hex')
    if (bytes) found.push({ bytes, name })
  }
  add(text, 'hex')
  if (/^0x/i.test(text)) add(text.slice(2), 'hex after 0x')
  if (/^[\da-f]{2}([-: ][\da-f]{2})+$/i.test(text)) add(text.replace(/[-: ]/g, ''), 'hex with separators')
  // BigInteger.toString(16) drops leading zeros.
  const sizeBytes = DIGEST_BYTES.find((size) => size * 2 > text.length && size * 2 <= text.length + 3)
  if (sizeBytes) add(text.padStart(sizeBytes * 2, '0'), 'hex without its leading zeros')
  const signedBytes = DIGEST_BYTES.find((size) => size * 2 >= text.length - 1 && size * 2 <= text.length + 2)
  if (signedBytes && /^-[\da-f]+$/i.test(text)) {
    const digest = BigInt.asUintN(signedBytes * 8, -BigInt(`0x${text.slice(1)}`))
    add(digest.toString(16).padStart(signedBytes * 2, '0'), SIGNED_INTEGER.name)
  }
  return found
}

function fromByteList(text: string): Decoding | null {
  if (!/^\[?-?\d{1,3}([, ] ?-?\d{1,3}){15,}\]?$/.test(text)) return null
  return { bytes: Buffer.from((text.match(/-?\d+/g) ?? []).map(Number)), name: 'a list of decimal bytes' }
}

function plainDecodings(text: string): Decoding[] {
  const hex = fromHex(text)
  // Hex digits are base64 digits too, but a real base64 signature never has only those.
  const others = hex.length > 0 ? [] : [fromBase64(text), fromBase32(text), fromByteList(text)]
  return [...hex, ...others].filter((one) => one !== null && one.bytes.length >= MIN_BYTES) as Decoding[]
}

/** The bytes that a written signature can stand for: hex, base64 and their kin, and one wrapped in another. */
export function decodings(text: string): Decoding[] {
  const renamed = (found: Decoding[], describe: (name: string) => string): Decoding[] =>
    found.map(({ bytes, name }) => ({ bytes, name: describe(name) }))
  const plain = plainDecodings(text).flatMap((outer) => {
    const inner = plainDecodings(outer.bytes.toString('latin1').trim())
    return inner.length > 0 ? renamed(inner, (name) => `${outer.name} of the ${name} text`) : [outer]
  })
  if (plain.length > 0) return plain
  if (/%[\da-f]{2}/i.test(text)) {
    const unescaped = text.replace(/%([\da-f]{2})/gi, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    )
    return renamed(plainDecodings(unescaped), (name) => `URL-escaped ${name}`)
  }
  if (text.includes('\\')) {
    return renamed(
      plainDecodings(text.replace(/\\[nr]/g, '').replaceAll('\\/', '/')),
      (name) => `${name} with backslash escapes`,
    )
  }
  if (!/\s/.test(text)) return []
  return [
    ...renamed(plainDecodings(text.replaceAll(' ', '+')), (name) => `${name} with spaces for its plus signs`),
    ...renamed(plainDecodings(text.replace(/\s+/g, '')), (name) => `${name} broken into lines`),
  ]
}

/** The DER form of an ECDSA signature that is written as r and s side by side, as WebCrypto and .NET do. */
export function rawEcdsaToDer(raw: Buffer): Buffer | null {
  if (![64, 96, 132].includes(raw.length)) return null
  const integers = [raw.subarray(0, raw.length / 2), raw.subarray(raw.length / 2)].flatMap((half) => {
    const digits = [...half.subarray(half.findIndex(Boolean))]
    if ((digits[0] ?? 0) >= 0x80) digits.unshift(0)
    return [0x02, digits.length, ...digits]
  })
  return Buffer.from([0x30, ...(integers.length >= 0x80 ? [0x81] : []), integers.length, ...integers])
}
