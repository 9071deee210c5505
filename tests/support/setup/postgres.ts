import type { TestProject } from 'vitest/node'
import { startPostgres } from '../postgres'
import { initdbPath } from '../tools'

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string | undefined
  }
}

/** TEST_POSTGRES_URL names a server that is already running. Each suite makes and drops a database on it. */
export default async function setup(project: TestProject) {
  // No test crashes this server, so it need not wait for the disk. The fault tests start their own.
  const own = !process.env.TEST_POSTGRES_URL && initdbPath ? await startPostgres({ fsync: false }) : undefined
  // The next tier of this run finds it there.
  if (own) process.env.TEST_POSTGRES_URL = own.url
  project.provide('postgresUrl', process.env.TEST_POSTGRES_URL)
  return () => own?.remove()
}
