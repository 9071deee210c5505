import { AsyncLocalStorage } from 'node:async_hooks'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { createRequire } from 'node:module'
import { Server } from 'node:net'
import { sep } from 'node:path'
import { clearTimeout, setTimeout } from 'node:timers'
import { FRAMEWORKS, type RejectedArgument } from '@/lib/signatures/diagnosis/computations/computation'
import type { HeaderPair } from '@/lib/wire/request'
import { bytesOf, KeptBytes } from './kept-bytes'
import { now, sendMessage } from './send-message'
import { quietly } from './watch-calls'

const MAX_OPEN_REQUESTS = 256
/** For the bodies of all open requests together. */
const MAX_OPEN_BYTES = 64 * 1024 * 1024
/** A handler that hashes and then hangs is reported after this long. */
const ANSWER_WAIT_MS = 3000
const SECRET_NAME = /secret|passw|key|token|hmac|sign|hook/i
const MAX_VARIABLES = 64
const MAX_VALUE_LENGTH = 4096

type Emit = (this: object, event: string | symbol, ...args: unknown[]) => boolean

const handling = new AsyncLocalStorage<WatchedRequest | undefined>()
const seen = new WeakMap<IncomingMessage, WatchedRequest | undefined>()
export const openRequests = new Set<WatchedRequest>()
let lastId = 0

export const currentRequest = (): WatchedRequest | undefined => handling.getStore()

function secretVariables(): [string, string][] {
  return Object.entries(process.env)
    .flatMap(([name, value]): [string, string][] =>
      SECRET_NAME.test(name) && value && value.length <= MAX_VALUE_LENGTH ? [[name, value]] : [],
    )
    .slice(0, MAX_VARIABLES)
}

function loadedFramework(): (typeof FRAMEWORKS)[number] | undefined {
  const files = Object.keys(createRequire(process.execPath).cache)
  return FRAMEWORKS.find((name) => files.some((file) => file.includes(`node_modules${sep}${name}${sep}`)))
}

/** As Express and its kin leave a request, unless the app has kept the bytes too. */
function isBodyParsed(request: IncomingMessage): boolean {
  // A getter could start parsing, so it is not called.
  const body: unknown = Object.getOwnPropertyDescriptor(request, 'body')?.value
  return typeof body === 'object' && body !== null && !ArrayBuffer.isView(body) && !('rawBody' in request)
}

/** Like a method of the prototype, it does not show when the app logs the object. */
function defineMethod(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, writable: true, configurable: true })
}

export class WatchedRequest {
  readonly id = ++lastId
  readonly headers: HeaderPair[] = []
  readonly computationCounts = { short: 0, long: 0 }
  isTooLarge = false
  rejected?: RejectedArgument
  private readonly arrivedAtMs = now()
  private readonly body = new KeptBytes()
  /** Routers rewrite these two. */
  private readonly method: string
  private readonly target: string
  private readonly isTls: boolean
  private timer?: NodeJS.Timeout

  constructor(
    private readonly request: IncomingMessage,
    private readonly response: ServerResponse,
  ) {
    const { method = '', url = '', rawHeaders, socket } = request
    this.method = method
    this.target = url
    this.isTls = 'encrypted' in socket
    for (let at = 0; at < rawHeaders.length; at += 2)
      this.headers.push([rawHeaders[at] ?? '', rawHeaders[at + 1] ?? ''])

    // The parser pushes each chunk into the stream, so the body can be copied there without reading it.
    const push = request.push.bind(request)
    defineMethod(request, 'push', (chunk: unknown, encoding?: BufferEncoding) => {
      if (chunk) quietly(() => this.keep(bytesOf(chunk, encoding)))
      return push(chunk, encoding)
    })
    response.once('close', () => quietly(() => this.report()))
    openRequests.add(this)
  }

  private keep(chunk: Buffer): void {
    if (!openRequests.has(this) || this.isTooLarge) return
    this.body.add(chunk)
    let openBytes = 0
    for (const { body, isTooLarge } of openRequests) if (!isTooLarge) openBytes += body.sizeBytes
    this.isTooLarge = this.body.isTooLarge || openBytes > MAX_OPEN_BYTES
    if (this.isTooLarge) this.body.take()
  }

  expectAnswer(): void {
    this.timer ??= setTimeout(() => quietly(() => this.report()), ANSWER_WAIT_MS).unref()
  }

  report(): void {
    if (!openRequests.delete(this)) return
    clearTimeout(this.timer)
    const { id, arrivedAtMs, method, target, isTls, headers, isTooLarge, rejected, response } = this
    sendMessage({
      type: 'request',
      id,
      arrivedAtMs,
      method,
      target,
      isTls,
      headers,
      bodyBase64: this.body.take(),
      isTooLarge,
      status: response.headersSent ? response.statusCode : null,
      variables: secretVariables(),
      framework: loadedFramework(),
      rejected,
      isBodyParsed: isBodyParsed(this.request),
    })
  }
}

/** A signature may be in the body, so every request that can have one is watched. */
function mayBeWebhook({ method, headers }: IncomingMessage): boolean {
  return (
    (method !== 'GET' && method !== 'HEAD') || Object.keys(headers).some((name) => /sign|hmac/.test(name))
  )
}

function startWatching(request: IncomingMessage, response: ServerResponse): void {
  if (seen.has(request)) return
  const isWatched = mayBeWebhook(request) && openRequests.size < MAX_OPEN_REQUESTS
  const watched = isWatched ? new WatchedRequest(request, response) : undefined
  seen.set(request, watched)
  // `data` and `end` are emitted in the context of the connection, which all requests on it share.
  const emit = request.emit.bind(request) as OmitThisParameter<Emit>
  defineMethod(request, 'emit', (event: string, ...args: unknown[]) =>
    handling.run(watched, emit, event, ...args),
  )
}

function announce(server: Server): void {
  const address = server.address()
  const port = typeof address === 'object' ? address?.port : undefined
  // This also opens the connection, which a handler that crashes the app would leave no time for.
  if (server.listenerCount('request') > 0) sendMessage({ type: 'listening', port: port ?? 0 })
}

/** HTTP, HTTPS and HTTP/2 servers all inherit `emit` through `net.Server`. */
export function watchRequests(): void {
  const inherited = Object.getPrototypeOf(Server.prototype) as { emit: Emit }
  defineMethod(Server.prototype, 'emit', function emit(this: Server, event: string, ...args: unknown[]) {
    const pass = (): boolean => inherited.emit.call(this, event, ...args)
    if (event === 'listening') quietly(() => announce(this))
    if (event !== 'request' && event !== 'checkContinue') return pass()
    const [request, response] = args as [IncomingMessage, ServerResponse]
    quietly(() => startWatching(request, response))
    return handling.run(seen.get(request), pass)
  })
  process.on('exit', () => openRequests.forEach((watched) => quietly(() => watched.report())))
}
