import { existsSync } from 'node:fs'
import { hostname } from 'node:os'
import { join, resolve } from 'node:path'
import { z } from 'zod'
import { type AddressRange, parseRange } from '@/lib/address-list'
import { httpUrl } from '@/lib/contract/fields'
import { StartError } from '@/lib/start-error'
import { packageRoot } from './package-root'
import { findUrlFault } from './postgres-url'

const MIB = 1024 * 1024

export type DatabaseConfig = { dialect: 'sqlite'; path: string } | { dialect: 'postgresql'; url: string }

export interface Config {
  port: number
  host: string
  /** If set, `/in` is served here and only here. */
  intakePort: number | null
  intakeHost: string
  dataDir: string
  manualDir: string
  database: DatabaseConfig
  token: string | null
  encryptionKey: Buffer | null
  /** Without a trailing slash. Unless it is fixed, it follows what an admin saves: see public-url.ts. */
  publicUrl: string | null
  isPublicUrlFixed: boolean
  /** Where the links in alerts lead, without a trailing slash. */
  dashboardUrl: string
  smtpUrl: string | null
  smtpFrom: string
  trustedProxies: AddressRange[]
  maxBodyBytes: number
  /** Per endpoint and hour, for deliveries that are not valid. */
  failureBudgetBytes: number
  /** For a whole request to arrive. */
  requestTimeoutMs: number
  allowsPrivateTargets: boolean
  outboundTimeoutMs: number
  /** The share of one core that the background diagnosis may use, from 0 to 1. */
  diagnosisShare: number
  logLevel: string
  isDemo: boolean
}

const whole = (min: number, max: number): z.ZodType<number, string> =>
  z
    .string()
    .refine(
      (text) => /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max,
      `must be a whole number from ${min} to ${max}`,
    )
    .transform(Number)

export const encryptionKey = z
  .string()
  .trim()
  .regex(/^[\w+/-]{43}=?$/, 'must be 32 bytes in base64, as `openssl rand -base64 32` prints them')
  .transform((text) => Buffer.from(text, 'base64'))

const ranges = z
  .string()
  .transform((text) =>
    text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(parseRange),
  )
  .refine((list) => !list.includes(null), 'must be addresses or CIDR ranges, separated by commas')
  .transform((list) => list.filter((range) => range !== null))

const databaseUrl = z.string().superRefine((url, context) => {
  if (/^file:[^?]/.test(url)) return
  const message = /^postgres(ql)?:\/\//i.test(url)
    ? findUrlFault(url)
    : 'must be a URL like postgresql://user:password@host/database, or file:path for SQLite'
  if (message) context.addIssue({ code: 'custom', message })
})

const baseUrl = z
  .string()
  .refine(
    (url) => httpUrl.safeParse(url).success && !/[?#]/.test(url),
    'must be a URL like https://hooks.example.com',
  )
  .transform((url) => url.replace(/\/+$/, ''))

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent']

const environment = z.object({
  PORT: whole(0, 65_535).default(4700),
  HOST: z.string().default('127.0.0.1'),
  HOOKPROOF_INTAKE_PORT: whole(0, 65_535).optional(),
  HOOKPROOF_INTAKE_HOST: z.string().optional(),
  HOOKPROOF_DATA_DIR: z.string().default('hookproof-data'),
  DATABASE_URL: databaseUrl.optional(),
  HOOKPROOF_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, 'must be ASCII without spaces')
    .optional(),
  HOOKPROOF_ENCRYPTION_KEY: encryptionKey.optional(),
  HOOKPROOF_PUBLIC_URL: baseUrl.optional(),
  HOOKPROOF_DASHBOARD_URL: baseUrl.optional(),
  HOOKPROOF_SMTP_URL: z
    .string()
    .refine(
      (url) => /^smtps?:\/\/[^/?#]+\/?(\?[^#]*)?$/i.test(url) && URL.canParse(url),
      'must be a URL like smtps://user:password@host:465, with any / ? or # in the password percent-encoded',
    )
    .optional(),
  HOOKPROOF_SMTP_FROM: z
    .string()
    .regex(
      /^([^<>]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/,
      'must be an address like hookproof@example.com',
    )
    .optional(),
  HOOKPROOF_TRUSTED_PROXIES: ranges.default([]),
  // Both databases and base64 in a JavaScript string hold a body of this size.
  HOOKPROOF_MAX_BODY_BYTES: whole(1, 200 * MIB).default(32 * MIB),
  HOOKPROOF_FAILURE_BUDGET_BYTES: whole(1, Number.MAX_SAFE_INTEGER).default(1024 * MIB),
  HOOKPROOF_REQUEST_TIMEOUT_SECONDS: whole(1, 3600).default(120),
  HOOKPROOF_ALLOW_PRIVATE_TARGETS: z.stringbool('must be true or false').default(true),
  HOOKPROOF_OUTBOUND_TIMEOUT_SECONDS: whole(1, 600).default(30),
  HOOKPROOF_DIAGNOSIS_CPU_PERCENT: whole(0, 100).default(25),
  HOOKPROOF_LOG_LEVEL: z
    .string()
    .toLowerCase()
    .refine((level) => LOG_LEVELS.includes(level), `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info'),
})

export const SETTING_NAMES = Object.keys(environment.shape)

/** An env file saved on Windows leaves a CR, and Docker's passes quotes on. Empty means unset. */
const tidy = (value = ''): string | undefined => value.trim().replace(/^(["'])(.*)\1$/, '$2') || undefined

/** The query holds Prisma's options. Format 1 took it for part of the name, so such a file is still opened. */
function sqlitePathOf(url: string): string {
  const whole = url.slice('file:'.length)
  return resolve(existsSync(whole) ? whole : whole.replace(/\?.*/, ''))
}

function databaseAt(url: string | undefined, dataDir: string): DatabaseConfig {
  if (url === undefined) return { dialect: 'sqlite', path: join(dataDir, 'hookproof.db') }
  return url.startsWith('file:')
    ? { dialect: 'sqlite', path: sqlitePathOf(url) }
    : { dialect: 'postgresql', url }
}

/** With a port of its own for intake, the public URL does not lead to the dashboard. */
function guessDashboardUrl(set: z.output<typeof environment>): string {
  if (set.HOOKPROOF_PUBLIC_URL && set.HOOKPROOF_INTAKE_PORT === undefined) return set.HOOKPROOF_PUBLIC_URL
  return `http://${/^[\w.-]+$/.test(set.HOST) && set.HOST !== '0.0.0.0' ? set.HOST : 'localhost'}:${set.PORT}`
}

export function readConfig(env: Record<string, string | undefined>): Config {
  const parsed = environment.safeParse(
    Object.fromEntries(SETTING_NAMES.map((name) => [name, tidy(env[name])])),
  )
  if (!parsed.success) {
    throw new StartError(
      `${parsed.error.issues.map(({ path, message }) => `${path.join('')} ${message}`).join('; ')}.`,
    )
  }
  const set = parsed.data
  const dataDir = resolve(set.HOOKPROOF_DATA_DIR)
  const database = databaseAt(set.DATABASE_URL, dataDir)
  if (database.dialect === 'postgresql' && !set.HOOKPROOF_ENCRYPTION_KEY) {
    throw new StartError(
      'HOOKPROOF_ENCRYPTION_KEY is required with PostgreSQL. Make one with `openssl rand -base64 32`.',
    )
  }
  return {
    port: set.PORT,
    host: set.HOST,
    intakePort: set.HOOKPROOF_INTAKE_PORT ?? null,
    intakeHost: set.HOOKPROOF_INTAKE_HOST ?? set.HOST,
    dataDir,
    manualDir: join(packageRoot(), 'docs'),
    database,
    token: set.HOOKPROOF_TOKEN ?? null,
    encryptionKey: set.HOOKPROOF_ENCRYPTION_KEY ?? null,
    publicUrl: set.HOOKPROOF_PUBLIC_URL ?? null,
    isPublicUrlFixed: set.HOOKPROOF_PUBLIC_URL !== undefined,
    dashboardUrl: set.HOOKPROOF_DASHBOARD_URL ?? guessDashboardUrl(set),
    smtpUrl: set.HOOKPROOF_SMTP_URL ?? null,
    smtpFrom: set.HOOKPROOF_SMTP_FROM ?? `Hookproof <hookproof@${hostname()}>`,
    trustedProxies: set.HOOKPROOF_TRUSTED_PROXIES,
    maxBodyBytes: set.HOOKPROOF_MAX_BODY_BYTES,
    failureBudgetBytes: set.HOOKPROOF_FAILURE_BUDGET_BYTES,
    requestTimeoutMs: set.HOOKPROOF_REQUEST_TIMEOUT_SECONDS * 1000,
    allowsPrivateTargets: set.HOOKPROOF_ALLOW_PRIVATE_TARGETS,
    outboundTimeoutMs: set.HOOKPROOF_OUTBOUND_TIMEOUT_SECONDS * 1000,
    diagnosisShare: set.HOOKPROOF_DIAGNOSIS_CPU_PERCENT / 100,
    logLevel: set.HOOKPROOF_LOG_LEVEL,
    isDemo: false,
  }
}
