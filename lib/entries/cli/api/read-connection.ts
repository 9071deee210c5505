import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { parseUrl } from '../input/parse-argument'
import { readText } from '../input/read-file'
import type { ServerFlags } from '../input/shared-options'
import { CommandError, EXIT, usageError } from '../output/exit'

const DEFAULT_SERVER = 'http://127.0.0.1:4700'

export interface Connection {
  /** Without a trailing slash. */
  server: string
  token: string
}

async function readProfile(given: string | undefined): Promise<Record<string, string | undefined>> {
  const usual = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'hookproof', 'cli.env')
  if (given === undefined && !existsSync(usual)) return {}
  const path = given ?? usual
  const lines = (await readText(path)).split(/\r\n?|\n/).map((line) => line.trim())
  const profile = parseEnv(`${lines.filter(Boolean).join('\n')}\n`) as Record<string, string>
  if (profile.HOOKPROOF_URL || profile.HOOKPROOF_TOKEN) return profile
  throw usageError(`${path} has no line HOOKPROOF_URL=… or HOOKPROOF_TOKEN=….`)
}

/** Besides the server's URL, it accepts the sign-in link, the API's base URL and an endpoint's URL. */
function parseServer(given: string): Partial<Connection> & { server: string } {
  let url: URL
  try {
    url = new URL(parseUrl(given))
  } catch {
    throw usageError('The server must be a URL that starts with http:// or https://.')
  }
  const path = url.pathname.replace(/\/(sign-in|api\/v1|in\/[\w-]+)?\/?$/, '')
  return {
    server: url.origin + path,
    token: new URLSearchParams(url.hash.slice(1)).get('token') ?? undefined,
  }
}

/** Flags win over the environment, and that over the profile. A profile named by a flag counts as flags. */
export async function readConnection(flags: ServerFlags): Promise<Connection> {
  const profile = await readProfile(flags.profile)
  const fromEnv = (name: string): string | undefined =>
    flags.profile !== undefined && profile[name] ? undefined : process.env[name]
  const own = parseServer(profile.HOOKPROOF_URL || DEFAULT_SERVER)
  const given = flags.server ?? fromEnv('HOOKPROOF_URL')
  const { server, token: linked } = given ? parseServer(given) : own
  // A saved token is never sent to another server than the one that it was saved for.
  const saved = server === own.server ? profile.HOOKPROOF_TOKEN : undefined
  const flagged = flags.tokenFile === undefined ? flags.token : await readText(flags.tokenFile)
  const token = (flagged ?? linked ?? (fromEnv('HOOKPROOF_TOKEN') || saved))?.trim()
  if (!token)
    throw new CommandError(
      EXIT.denied,
      `There is no token for ${server}. Set HOOKPROOF_TOKEN, or use --token-file.`,
    )
  if (!/^[!-~]+$/.test(token))
    throw new CommandError(
      EXIT.denied,
      'The token has a space, a line break or a character outside ASCII inside it.',
    )
  return { server, token }
}
