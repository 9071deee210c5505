import type { Dialect, RouteFacts } from '../dialect'
import { ON_EVENT } from '../route-comments'

export function frameworks({
  path,
  variables,
  signsUrl,
  takesGet,
}: RouteFacts): ReturnType<Dialect['frameworks']> {
  const origin = signsUrl ? 'process.env.WEBHOOK_ORIGIN + ' : ''
  const method = takesGet ? 'all' : 'post'
  const receive = `const reply = await receive(request, ${variables.map((name) => `process.env.${name} ?? ''`).join(', ')}, async (payload) => {
    // ${ON_EVENT}
  })`

  const express = `import express from 'express'
import { receive } from './webhook.mjs'

export const webhooks = express.Router()

// Mount this router before express.json(), which would consume the bytes that are signed.
webhooks.${method}('${path}', express.raw({ type: () => true, limit: '5mb' }), async (req, res) => {
  const body = Buffer.isBuffer(req.body) ? req.body : Buffer.alloc(0)
  const request = { method: req.method, url: ${origin}req.originalUrl, headers: req.headers, body }
  ${receive}
  res.status(reply.status).type(reply.type).send(reply.body)
})
`
  const next = `import { receive } from './webhook.mjs'

export async function POST(req) {
  // Read the bytes, not req.json(): the signature covers them as they were sent.
  const body = Buffer.from(await req.arrayBuffer())
  const { pathname, search } = new URL(req.url)
  const headers = Object.fromEntries(req.headers)
  const request = { method: req.method, url: ${origin}pathname + search, headers, body }
  ${receive}
  return new Response(reply.body || null, { status: reply.status, headers: { 'Content-Type': reply.type } })
}
${takesGet ? '\nexport const GET = POST\n' : ''}`
  const fastify = `import { receive } from './webhook.mjs'

// Register this with app.register(webhooks). Its parser then applies to this route alone.
export async function webhooks(app) {
  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (req, body, done) => done(null, body))
  app.${method}('${path}', handle)
}

async function handle(req, res) {
  const body = req.body ?? Buffer.alloc(0)
  const request = { method: req.method, url: ${origin}req.url, headers: req.headers, body }
  ${receive}
  return res.code(reply.status).type(reply.type).send(reply.body)
}
`
  return [
    { id: 'express', name: 'Express', file: { name: 'routes.mjs', code: express } },
    { id: 'next', name: 'Next.js', file: { name: `app${path}/route.js`, code: next } },
    { id: 'fastify', name: 'Fastify', file: { name: 'routes.mjs', code: fastify } },
  ]
}
