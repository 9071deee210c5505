import { withHeader, type WireRequest } from '@/lib/wire/request'
import { CannotSign } from './cannot-sign'
import type { Fields } from './fields'
import { InnerValue } from './inner-value'
import type { Scheme } from './scheme'
import { readJws } from './signed-parts'
import { withJsonValue, writeField } from './write-field'

function listOf({ signature, timestamp }: Scheme, fields: Fields, entry: string, time = ''): string {
  const { prefixOption, otherEntries = [], separator } = signature
  const account = prefixOption ? fields.option(prefixOption) : ''
  if (account === undefined) throw new CannotSign(`The signature needs the option ${prefixOption}.`)
  const entries = [account + entry, ...otherEntries]
  if (timestamp?.entry) entries.unshift(timestamp.entry + time)
  if (timestamp?.position === 'first') entries.unshift(time)
  if (timestamp?.position === 'last') entries.push(time)
  return entries.join(separator)
}

function wrap({ signature }: Scheme, fields: Fields, list: string): string {
  const { wrapper } = signature
  if (!wrapper) return list
  if (!wrapper.json) return Buffer.from(list, 'latin1').toString('base64')
  // The other members, such as the key's id, stay.
  const earlier = new InnerValue(fields.read(signature) ?? '')
  const json = earlier.text(wrapper.json.split('.')) === undefined ? undefined : earlier.json
  return withJsonValue(json ?? Buffer.from('{}'), wrapper.json, list).toString('base64')
}

/**
 * Puts a signature into its place, with all that the scheme writes around it. `entry` is the signature with its
 * prefix, and `time` the timestamp that may stand beside it.
 */
export function writeSignature(scheme: Scheme, fields: Fields, entry: string, time?: string): WireRequest {
  const { signature } = scheme
  if (scheme.httpSignature) {
    const [label] = (fields.header('signature-input') ?? '').split('=', 1)
    return {
      ...fields.request,
      headers: withHeader(fields.request.headers, 'Signature', `${label}=:${entry}:`),
    }
  }
  const token = scheme.jws && readJws(scheme, fields)
  if (!token) return writeField(fields, signature, wrap(scheme, fields, listOf(scheme, fields, entry, time)))
  const prefix = signature.prefix && entry.startsWith(signature.prefix) ? signature.prefix : ''
  return writeField(
    fields,
    signature,
    `${prefix}${token.header}.${token.payload}.${entry.slice(prefix.length)}`,
  )
}
