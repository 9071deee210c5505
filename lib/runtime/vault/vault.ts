import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto'

const NONCE_BYTES = 12
const TAG_BYTES = 16

/** AES-256-GCM. `context` is the id of the row, so that a sealed value cannot be moved to another. */
export interface Vault {
  seal(text: string, context: string): string
  open(sealed: string, context: string): string
  /** The same unguessable text for the same key and purpose. */
  derive(purpose: string): string
}

export function createVault(key: Buffer): Vault {
  return {
    seal(text, context) {
      const nonce = randomBytes(NONCE_BYTES)
      const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(context))
      return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
        'base64',
      )
    },
    open(sealed, context) {
      const bytes = Buffer.from(sealed, 'base64')
      const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      })
      decipher.setAAD(Buffer.from(context)).setAuthTag(bytes.subarray(-TAG_BYTES))
      return Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
        decipher.final(),
      ]).toString()
    },
    derive: (purpose) => Buffer.from(hkdfSync('sha256', key, '', purpose, 24)).toString('base64url'),
  }
}

/** The Setting row that ties a database to its key. */
export const KEY_CHECK = 'keyCheck'

export const keyCheckOf = (key: Buffer): string => createVault(key).derive(KEY_CHECK)
