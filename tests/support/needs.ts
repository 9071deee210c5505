import { spawnSync } from 'node:child_process'

/** Options for a test or suite: without `what` it is skipped, and the closing lines of `npm test` say so. */
export const needs = (what: string, isThere: unknown) =>
  isThere ? {} : { skip: true, meta: { lacks: what } }

export const works = (command: string, ...args: string[]) => spawnSync(command, args).status === 0
