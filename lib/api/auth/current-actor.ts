import { headers } from 'next/headers'
import { getRuntime } from '@/lib/runtime/get-runtime'
import type { Actor } from './actor'
import { authenticate } from './authenticate'

/** For server components. */
export async function currentActor(): Promise<Actor | null> {
  // Reading the headers first makes the page dynamic, so that a build never opens a database.
  const sent = await headers()
  return authenticate(await getRuntime(), sent)
}
