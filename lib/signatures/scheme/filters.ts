import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import type { Filter } from './template'

type Value = string | Buffer

const hexDigest = (hash: string) => (value: Value) => createHash(hash).update(value).digest('hex')

const HEX_DIGITS = Buffer.from('0123456789ABCDEF')

/** Escapes every byte but letters, digits and the `kept` characters. */
function percentEncoder(kept: string, space: '+' | '%20'): (value: Value) => string {
  const written = Uint8Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte)
    if (character === ' ' && space === '+') return space.charCodeAt(0)
    return /[a-z\d]/i.test(character) || kept.includes(character) ? byte : 0
  })
  return (value) => {
    const bytes = toBytes(value)
    const out = Buffer.allocUnsafe(bytes.length * 3)
    let length = 0
    for (const byte of bytes) {
      out[length++] = written[byte] || 0x25
      if (written[byte]) continue
      out[length++] = HEX_DIGITS[byte >> 4] ?? 0
      out[length++] = HEX_DIGITS[byte & 15] ?? 0
    }
    return out.toString('latin1', 0, length)
  }
}

export const filters: Record<Filter, (value: Value) => string> = {
  lower: (value) => value.toString().toLowerCase(),
  upper: (value) => value.toString().toUpperCase(),
  urlEncode: percentEncoder('-_.~', '%20'),
  uriEncode: percentEncoder("-_.~!*'()", '%20'),
  formEncode: percentEncoder('-_.*', '+'),
  phpEncode: percentEncoder('-_.', '+'),
  dotNetEncode: percentEncoder('-_.!*()', '+'),
  underscores: (value) => value.toString().replace(/[&=]/g, '_'),
  crc32: (value) => String(crc32(value)),
  md5: hexDigest('md5'),
  sha1: hexDigest('sha1'),
  sha256: hexDigest('sha256'),
  sha512: hexDigest('sha512'),
  base64: (value) => Buffer.from(value).toString('base64'),
  // Only the escapes of : / ? @ ! $ ' ( ) * , ;
  unescapeUrl: (value) => value.toString().replace(/%(?:3[ABF]|2[14789ACF]|40)/gi, decodeURIComponent),
  length: (value) => String(Buffer.byteLength(value)),
  dropSecondZero: (value) => value.toString().replace(/(?<=\.\d)0$/, ''),
}

export function applyFilters(value: Value, names: Filter[]): Value {
  let result = value
  for (const name of names) result = filters[name](result)
  return result
}

export const toBytes = (value: Value): Buffer => (typeof value === 'string' ? Buffer.from(value) : value)
