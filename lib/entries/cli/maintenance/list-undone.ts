import type Sqlite from 'better-sqlite3'
import { KEY_CHECK } from '@/lib/runtime/vault/vault'

const MAX_NAMES = 10

const missingFrom = (schema: string, table: string): string =>
  `NOT EXISTS (SELECT 1 FROM ${schema}."${table}" other WHERE other."id" = t."id")`

const verifies = (secret: string): string =>
  `${secret}."revokedAtMs" IS NULL AND COALESCE(${secret}."expiresAtMs", 1e18) > unixepoch('subsec') * 1000`

/** Each query compares the backup, `main`, with the database that it replaces. It selects a name for each row. */
const CHANGES: [label: string, query: string][] = [
  [
    'Revoked tokens that work again',
    `SELECT t."name" FROM main."Token" t WHERE t."revokedAtMs" IS NULL
     AND NOT EXISTS (SELECT 1 FROM replaced."Token" r WHERE r."id" = t."id" AND r."revokedAtMs" IS NULL)`,
  ],
  [
    'Revoked or replaced secrets that verify again',
    `SELECT e."slug" FROM main."Secret" t JOIN main."Endpoint" e ON e."id" = t."endpointId" WHERE ${verifies('t')}
     AND NOT EXISTS (SELECT 1 FROM replaced."Secret" r WHERE r."id" = t."id" AND ${verifies('r')} AND r."expiresAtMs" IS t."expiresAtMs")`,
  ],
  [
    'Forwards that were delivered or ended, and go out again',
    `SELECT NULL FROM main."ForwardJob" t JOIN replaced."ForwardJob" r USING ("deliveryId")
     WHERE t."state" = 'pending' AND r."state" <> 'pending'`,
  ],
  [
    'Bulk replays that had ended, and run again',
    `SELECT NULL FROM main."BulkReplay" t JOIN replaced."BulkReplay" r USING ("id")
     WHERE t."state" = 'running' AND r."state" <> 'running'`,
  ],
  [
    'Deleted endpoints that are back',
    `SELECT t."slug" FROM main."Endpoint" t WHERE t."deletedAtMs" IS NULL
     AND NOT EXISTS (SELECT 1 FROM replaced."Endpoint" r WHERE r."id" = t."id" AND r."deletedAtMs" IS NULL)`,
  ],
  [
    'Endpoints whose settings go back',
    `SELECT t."slug" FROM main."Endpoint" t JOIN replaced."Endpoint" r USING ("id") WHERE r."settings" <> t."settings"`,
  ],
  [
    'Endpoints whose forward URL may get other credentials',
    `SELECT t."slug" FROM main."Endpoint" t JOIN replaced."Endpoint" r USING ("id")
     WHERE r."settings" = t."settings" AND r."sealedSettings" <> t."sealedSettings"
     AND EXISTS (SELECT 1 FROM main."Setting" JOIN replaced."Setting" USING ("name", "value") WHERE "name" = '${KEY_CHECK}')`,
  ],
  [
    'Deleted alert channels that are back',
    `SELECT t."name" FROM main."AlertChannel" t WHERE ${missingFrom('replaced', 'AlertChannel')}`,
  ],
  [
    'Deliveries that are back',
    `SELECT NULL FROM main."Delivery" t WHERE ${missingFrom('replaced', 'Delivery')}`,
  ],
  [
    'Deliveries that the backup lacks',
    `SELECT NULL FROM replaced."Delivery" t WHERE ${missingFrom('main', 'Delivery')}`,
  ],
  [
    'Waiting forwards that the backup lacks',
    `SELECT NULL FROM replaced."ForwardJob" WHERE "state" = 'pending'
     AND "deliveryId" NOT IN (SELECT "deliveryId" FROM main."ForwardJob")`,
  ],
  [
    'Endpoints that the backup lacks',
    `SELECT t."slug" FROM replaced."Endpoint" t WHERE t."deletedAtMs" IS NULL AND ${missingFrom('main', 'Endpoint')}`,
  ],
  [
    'Secrets that the backup lacks',
    `SELECT e."slug" FROM replaced."Secret" t JOIN replaced."Endpoint" e ON e."id" = t."endpointId"
     WHERE ${verifies('t')} AND ${missingFrom('main', 'Secret')}`,
  ],
  [
    'Tokens that the backup lacks',
    `SELECT t."name" FROM replaced."Token" t WHERE t."revokedAtMs" IS NULL AND ${missingFrom('main', 'Token')}`,
  ],
]

/** A backup of format 1 lacks the table, and so every channel. */
const lackedChannels = (hasTable: boolean): [label: string, query: string] => [
  'Alert channels that the backup lacks',
  `SELECT t."name" FROM replaced."AlertChannel" t ${hasTable ? `WHERE ${missingFrom('main', 'AlertChannel')}` : ''}`,
]

const NOT_COMPARED =
  'Any token or secret that was revoked after the backup works again, and forwards that were waiting then go out again.'

function countByName(backup: Sqlite.Database, query: string): { name: string | null; count: number }[] {
  try {
    return backup
      .prepare<[], { name: string | null; count: number }>(
        `WITH found ("name") AS (${query}) SELECT "name", COUNT(*) AS "count" FROM found GROUP BY 1`,
      )
      .all()
  } catch (error) {
    // One of the two is of format 1, which has nothing of this kind to compare.
    if (/no such (table: \w+\.AlertChannel|column: \w+\.sealed)/.test(String(error))) return []
    throw error
  }
}

function describeChange(backup: Sqlite.Database, label: string, query: string): string[] {
  const groups = countByName(backup, query)
  if (groups.length === 0) return []
  const total = groups.reduce((sum, { count }) => sum + count, 0)
  const names = groups.flatMap(({ name }) => name ?? [])
  if (names.length > MAX_NAMES) names.splice(MAX_NAMES, Infinity, '…')
  return [`${label}: ${total}${names.length > 0 ? ` (${names.join(', ')})` : ''}.`]
}

/** What putting `backup` in place of the database at `replacedPath` takes back. */
export function listUndone(backup: Sqlite.Database, replacedPath: string): string[] {
  try {
    backup.prepare('ATTACH ? AS replaced').run(replacedPath)
    try {
      const hasChannels = backup
        .prepare(`SELECT 1 FROM main.sqlite_schema WHERE "name" = 'AlertChannel'`)
        .get()
      return [...CHANGES, lackedChannels(Boolean(hasChannels))].flatMap(([label, query]) =>
        describeChange(backup, label, query),
      )
    } finally {
      backup.exec('DETACH replaced')
    }
  } catch {
    // There is no database to compare with, or it is damaged.
    return [NOT_COMPARED]
  }
}
