import { hash, randomBytes } from 'node:crypto'
import type {
  ChannelInput,
  ChannelType,
  ChannelView,
  CreatedChannelView,
  DeclaredChannel,
} from '@/lib/contract/alert'
import type { Page } from '@/lib/contract/fields'
import { newId } from '@/lib/ids'
import { invalid, notFound } from '@/lib/problem'
import type { RowOf } from '@/lib/runtime/db/database'
import type { Runtime } from '@/lib/runtime/runtime'
import { StartError } from '@/lib/start-error'
import { iso } from '@/lib/time'

export const NO_SMTP = 'E-mail needs a mail server. Set HOOKPROOF_SMTP_URL, and restart Hookproof.'

export type ChannelRow = RowOf<'AlertChannel'>

/** Where a channel's messages go, as it is sealed. */
export type Target = ChannelInput & { secret?: string }

export const targetOf = ({ vault }: Runtime, { id, sealed }: ChannelRow): Target =>
  JSON.parse(vault.open(sealed, id)) as Target

function columnsOf(
  { vault }: Runtime,
  id: string,
  target: Target,
): Pick<ChannelRow, 'name' | 'type' | 'sealed'> {
  const name = target.name ?? (target.type === 'email' ? target.to.join(', ') : new URL(target.url).host)
  return { name, type: target.type, sealed: vault.seal(JSON.stringify(target), id) }
}

async function describeChannel(runtime: Runtime, row: ChannelRow): Promise<ChannelView> {
  const { id, name, isDeclared, lastSentAtMs, lastFailure } = row
  const target = targetOf(runtime, row)
  return {
    id,
    name,
    type: row.type as ChannelType,
    url: target.type === 'email' ? null : `${new URL(target.url).origin}/…`,
    to: target.type === 'email' ? target.to : null,
    isDeclared,
    createdAt: iso(row.createdAtMs),
    lastResult:
      lastSentAtMs === null
        ? null
        : { at: iso(lastSentAtMs), ok: lastFailure === null, failure: lastFailure },
    waiting: await runtime.db.read.alert.count({ where: { channelId: id } }),
  }
}

export async function listChannels(runtime: Runtime): Promise<Page<ChannelView>> {
  const rows = await runtime.db.read.alertChannel.findMany({
    orderBy: [{ createdAtMs: 'asc' }, { id: 'asc' }],
  })
  return { data: await Promise.all(rows.map((row) => describeChannel(runtime, row))), nextCursor: null }
}

export async function createChannel(runtime: Runtime, input: ChannelInput): Promise<CreatedChannelView> {
  if (input.type === 'email' && !runtime.config.smtpUrl) throw invalid({ path: 'type', message: NO_SMTP })
  const id = newId('chn')
  const secret = input.type === 'webhook' ? `whsec_${randomBytes(32).toString('base64')}` : undefined
  const data = {
    id,
    ...columnsOf(runtime, id, { ...input, secret }),
    isDeclared: false,
    createdAtMs: Date.now(),
  }
  const row = await runtime.db.write(({ alertChannel }) => alertChannel.create({ data }))
  return { ...(await describeChannel(runtime, row)), secret }
}

/** Its waiting messages go with it. */
export async function deleteChannel({ db }: Runtime, id: string): Promise<void> {
  const { count } = await db.write(async ({ alertChannel }, lock) => {
    await lock('incidents')
    return alertChannel.deleteMany({ where: { id } })
  })
  if (count === 0) throw notFound('alert channel')
}

/** Makes the channels that came from the config file match it. A name gives the same id on every replica. */
export async function applyDeclaredChannels(runtime: Runtime, declared: DeclaredChannel[]): Promise<void> {
  if (declared.some(({ type }) => type === 'email') && !runtime.config.smtpUrl)
    throw new StartError('The config file has an e-mail channel, so set HOOKPROOF_SMTP_URL.')
  const removed = await runtime.db.write(async ({ alertChannel }, lock) => {
    await lock('incidents')
    const ids: string[] = []
    for (const target of declared) {
      const id = `chn_${hash('sha256', target.name).slice(0, 20)}`
      const columns = columnsOf(runtime, id, target)
      const create = { id, ...columns, isDeclared: true, createdAtMs: Date.now() }
      await alertChannel.upsert({ where: { id }, create, update: columns })
      ids.push(id)
    }
    const where = { isDeclared: true, id: { notIn: ids } }
    const gone = await alertChannel.findMany({ where, select: { name: true } })
    await alertChannel.deleteMany({ where })
    return gone
  })
  for (const { name } of removed)
    runtime.log.warn({ channel: name }, 'the config file no longer has this alert channel, so it is deleted')
}
