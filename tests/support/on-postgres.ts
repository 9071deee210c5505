// These take the test's own context, so that concurrent tests each clean up after themselves.
import { inject, type TestContext } from 'vitest'
import { runCommand } from './command'
import { createDatabase } from './postgres'
import { Product } from './product'

/** The key of the format-1 fixtures. */
export const KEY = Buffer.alloc(32, 1).toString('base64')
export const OTHER_KEY = Buffer.alloc(32, 2).toString('base64')

export async function ownDatabase({ onTestFinished }: TestContext, options = '') {
  const database = await createDatabase(inject('postgresUrl')!, options)
  onTestFinished(database.drop)
  return database
}

/** A server for one test. It is not started yet. */
export function productOn({ onTestFinished }: TestContext, url: string, key = KEY) {
  const product = new Product({ DATABASE_URL: url, HOOKPROOF_ENCRYPTION_KEY: key })
  onTestFinished(() => product.remove())
  return product
}

/** The one line with which a server refuses to start. */
export async function refusalOn(context: TestContext, url: string, key = KEY) {
  const { code, stdout, stderr } = await runCommand(productOn(context, url, key).env, 'serve')
  context.expect([code, stdout, stderr]).toEqual([1, '', context.expect.stringMatching(/^hookproof: .*\n$/)])
  return stderr
}

export const rotateKeyOf = ({ env }: Product) =>
  runCommand({ ...env, HOOKPROOF_NEW_ENCRYPTION_KEY: OTHER_KEY }, 'key', 'rotate')
