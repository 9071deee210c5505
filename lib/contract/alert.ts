import { z } from 'zod'
import { httpUrl, isoTime, line } from './fields'
import type { IncidentView } from './incident'

export const CHANNEL_TYPES = ['webhook', 'slack', 'email'] as const
export type ChannelType = (typeof CHANNEL_TYPES)[number]

/** A list, or one text with commas, semicolons or spaces between the addresses. */
export const recipients = z.preprocess(
  (given: string | string[]) => (typeof given === 'string' ? given.split(/[\s,;]+/).filter(Boolean) : given),
  z
    .array(z.string().trim().max(254).regex(z.regexes.html5Email, 'Enter an address like ops@example.com'))
    .min(1, 'Enter an address')
    .max(20),
)

const name = line(120).optional()

/** POST /alert-channels. `slack` is any URL that takes Slack's incoming-webhook format. */
export const channelInput = z.discriminatedUnion('type', [
  z.strictObject({ type: z.enum(['webhook', 'slack']), name, url: httpUrl }),
  z.strictObject({ type: z.literal('email'), name, to: recipients }),
])
export type ChannelInput = z.output<typeof channelInput>

/** An entry of the config file, with its variables read. Its name identifies it. */
export type DeclaredChannel = ChannelInput & { name: string; secret?: string }

/** Also the answer of POST /alert-channels/{id}/tests. */
export const sendResult = z.object({ at: isoTime, ok: z.boolean(), failure: z.string().nullable() })
export type SendResult = z.infer<typeof sendResult>

export const channelView = z.object({
  id: z.string(),
  name: z.string(),
  type: z.enum(CHANNEL_TYPES),
  /** Only its origin, since whoever has the rest can post to it. */
  url: z.string().nullable(),
  to: z.array(z.string()).nullable(),
  /** It comes from the config file, so the next start brings it back if it is deleted. */
  isDeclared: z.boolean(),
  createdAt: isoTime,
  lastResult: sendResult.nullable(),
  /** Messages that wait for a first attempt or a retry. */
  waiting: z.number(),
})
export type ChannelView = z.infer<typeof channelView>

export const createdChannelView = channelView.extend({
  /** What a `webhook` channel's messages are signed with, only this once. */
  secret: z.string().optional(),
})
export type CreatedChannelView = z.infer<typeof createdChannelView>

/** The body of a `webhook` channel's message. */
export type AlertMessage = { timestamp: string } & (
  | { type: 'incident.opened' | 'incident.resolved'; data: IncidentView & { url: string } }
  | { type: 'channel.test'; data: { url: string } }
)
