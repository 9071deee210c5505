import { createHash } from 'node:crypto'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { MAX_KEPT_BYTES, type Message, type RequestMessage } from '@/lib/entries/preload/messages'
import {
  isAccepted,
  type Explanation,
  type Handling,
} from '@/lib/signatures/diagnosis/computations/computation'
import {
  explainHandling,
  type ProviderChoice,
} from '@/lib/signatures/diagnosis/computations/explain-handling'
import { detectProviders } from '@/lib/signatures/judge/detect-providers'
import { findHeader, type WireRequest } from '@/lib/wire/request'
import { shorten, warn } from '../../output/terminal'
import { RecentComputations, requestKeyOf } from './recent-computations'

/** How long a check may come after the answer before its absence is reported. Some apps acknowledge first. */
const GRACE_MS = { refused: 300, accepted: 2000 }
/** A check that comes later still is reported until then. */
const KEPT_MS = 30_000
const MAX_KEPT = { requests: 1000, bytes: 128 * 1024 * 1024 }
const MAX_PROVIDERS = 3

interface Webhook {
  key: string
  source: number
  bodyHash: string
  handling: Omit<Handling, 'computations' | 'strays'>
  providers: ProviderChoice[]
  /** `unchecked` has been reported, but a check may still come. */
  state: 'waiting' | 'unchecked' | 'checked'
}

const findSignatureHeader = ({ headers }: WireRequest): string | undefined =>
  headers.find(([name]) => /signature|hmac|-sign$/i.test(name))?.[0]

/** The URL is the one that the sender called, as far as a tunnel's headers tell. */
function toRequest({ method, target, isTls, headers, bodyBase64 }: RequestMessage): WireRequest {
  const first = (name: string): string | undefined => findHeader(headers, name)?.split(',')[0]?.trim()
  const protocol = first('x-forwarded-proto') ?? (isTls ? 'https' : 'http')
  const host = first('x-forwarded-host') ?? first('host') ?? first(':authority') ?? 'localhost'
  const origin = `${protocol === 'https' ? 'https' : 'http'}://${host.replaceAll('/', '')}`
  return {
    method,
    url: target.startsWith('/') ? origin + target : target,
    headers: headers.filter(([name]) => !name.startsWith(':')),
    body: Buffer.from(bodyBase64, 'base64'),
  }
}

/** Puts the app's requests and computations together, and explains each webhook once. */
export class Explainer {
  private readonly computations = new RecentComputations()
  private readonly webhooks = new Map<string, Webhook>()
  private readonly notes = new Set<string>()
  private queue = Promise.resolve()
  hasSeenServer = false

  constructor(
    private readonly named: ProviderChoice | null,
    private readonly onExplained: (explanation: Explanation, handling: Handling) => void,
  ) {}

  take(message: Message, source: number): void {
    if (message.type === 'request') return this.takeRequest(message, source)
    if (message.type === 'listening') {
      this.hasSeenServer = true
      if (message.port) this.noteOnce(`Watching port ${message.port}. Send your app a webhook.`)
      return
    }
    const key = message.requestId === null ? null : requestKeyOf(source, message.requestId)
    const webhook = key === null ? undefined : this.webhooks.get(key)
    this.computations.add(message, key, webhook?.bodyHash)
    if (webhook) this.enqueue(webhook, false)
  }

  /** Reports what is still waiting, since the app has ended. */
  async finish(): Promise<void> {
    for (const webhook of this.webhooks.values()) if (webhook.state === 'waiting') this.enqueue(webhook, true)
    await this.queue
  }

  private noteOnce(text: string): void {
    if (this.notes.has(text) || this.notes.size > MAX_KEPT.requests) return
    this.notes.add(text)
    warn(text)
  }

  private hasRoom(): boolean {
    const kept = [...this.webhooks.values()]
    const bytes = kept.reduce((sum, { handling }) => sum + handling.request.body.length, 0)
    if (kept.length < MAX_KEPT.requests && bytes < MAX_KEPT.bytes) return true
    const oldest = kept.find(({ state }) => state !== 'waiting')
    return oldest !== undefined && this.webhooks.delete(oldest.key) && this.hasRoom()
  }

  private takeRequest(message: RequestMessage, source: number): void {
    this.hasSeenServer = true
    const { arrivedAtMs: atMs, status, variables, framework, rejected, isBodyParsed } = message
    const request = toRequest(message)
    const key = requestKeyOf(source, message.id)
    const bodyHash = createHash('sha256').update(request.body).digest('hex')
    this.computations.noteBody(key, bodyHash)

    const detected = detectProviders(request).slice(0, MAX_PROVIDERS)
    if (message.isTooLarge) {
      if (detected.length > 0 || findSignatureHeader(request))
        warn(`A signed request is not explained, since it is larger than ${MAX_KEPT_BYTES / 2 ** 20} MiB.`)
      return
    }
    const providers = this.named ? [this.named] : detected.map((id) => ({ id, options: {} }))
    if (providers.length === 0) return this.noteUnknown(request)
    if (!this.hasRoom())
      return this.noteOnce('Webhooks come faster than they can be explained. Some are left out.')

    const handling = { request, atMs, status, variables, framework, rejected, isBodyParsed }
    const webhook: Webhook = { key, source, bodyHash, handling, providers, state: 'waiting' }
    this.webhooks.set(key, webhook)
    this.enqueue(webhook, false)
    setTimeout(
      () => this.enqueue(webhook, true),
      GRACE_MS[isAccepted(status) ? 'accepted' : 'refused'],
    ).unref()
    setTimeout(() => this.webhooks.delete(key), KEPT_MS).unref()
  }

  private noteUnknown(request: WireRequest): void {
    const header = findSignatureHeader(request)
    if (!header) return
    const problem = this.named ? `is not how ${this.named.id} signs` : 'is no known provider’s'
    this.noteOnce(
      `The header ${shorten(header)} ${problem}. Name the sender with --provider or --scheme-file.`,
    )
  }

  /** One at a time, with a turn of the event loop between them, so that signals are still passed on. */
  private enqueue(webhook: Webhook, isGraceOver: boolean): void {
    this.queue = this.queue
      .then(() => nextTurn())
      .then(() => this.explain(webhook, isGraceOver))
      // The error's own text could quote a key.
      .catch((error: Error) => warn(`A request could not be explained (${error.name}).`))
  }

  /** A development server may pass the request on to a second process, which is then the one that checks it. */
  private wasPassedOn({ source, bodyHash, handling }: Webhook): boolean {
    return [...this.webhooks.values()].some(
      (other) =>
        other.source !== source &&
        other.bodyHash === bodyHash &&
        other.handling.status === handling.status &&
        other.handling.atMs >= handling.atMs &&
        other.state === 'checked',
    )
  }

  private explain(webhook: Webhook, isGraceOver: boolean): void {
    const { key, bodyHash, providers, state } = webhook
    const computations = this.computations.of(key)
    const strays = this.computations.straysSince(webhook.handling.atMs, bodyHash)
    if (state === 'checked' || (!isGraceOver && computations.length + strays.length === 0)) return
    const handling = { ...webhook.handling, computations, strays }
    const explanation = explainHandling(handling, providers)
    if (!explanation?.check && !isGraceOver) return

    webhook.state = explanation?.check ? 'checked' : 'unchecked'
    if (!explanation) this.noteUnknown(handling.request)
    else if (explanation.check || !this.wasPassedOn(webhook)) this.onExplained(explanation, handling)
  }
}
