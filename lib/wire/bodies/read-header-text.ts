import { toBytes } from '../text/byte-text'
import { decodeUtf8 } from '../text/decode-utf8'

/** A header's value is one character a byte. If those bytes are UTF-8, this gives the text that the sender meant. */
export function readHeaderText(value: string): string {
  if (!/[\x80-\xff]/.test(value) || /[\u0100-\uffff]/.test(value)) return value
  return decodeUtf8(toBytes(value)) ?? value
}
