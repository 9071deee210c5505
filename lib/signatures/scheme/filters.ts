import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import type { Filter } from './template'

type Value = string | Buffer

const hexDigest = (hash: string) => (value: Value) => createHash(hash).update(value).digest('hex')

export const filters: Record<Filter, (value: Value) => string> = {
  lower: (value) => value.toString().toLowerCase(),
  upper: (value) => value.toString().toUpperCase(),
  crc32: (value) => String(crc32(value)),
  md5: hexDigest('md5'),
  sha256: hexDigest('sha256'),
  sha512: hexDigest('sha512'),
  base64: (value) => Buffer.from(value).toString('base64'),
  // Only the escapes of : / ? @ ! $ ' ( ) * , ;
  unescapeUrl: (value) => value.toString().replace(/%(?:3[ABF]|2[14789ACF]|40)/gi, decodeURIComponent),
}
