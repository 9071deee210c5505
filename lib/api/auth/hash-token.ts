import { hash } from 'node:crypto'

/** Generated tokens are 192 random bits or more, so a fast hash is enough. */
export const hashToken = (token: string): string => hash('sha256', token)
