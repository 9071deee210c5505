import { toBytes, toByteText } from './byte-text'

// These run in the browser too, where there is no Buffer.

export const toBase64 = (bytes: Uint8Array): string => btoa(toByteText(bytes))

export const fromBase64 = (base64: string): Uint8Array<ArrayBuffer> => toBytes(atob(base64))
