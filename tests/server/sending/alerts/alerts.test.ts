import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'
import { Webhook } from 'standardwebhooks'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { startApp } from '@/tests/support/app'
import { startAnother } from '@/tests/support/forwarding'
import { restartLater, watchedEndpoint } from '@/tests/support/incidents'
import { eachDialect, useProduct } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const DASHBOARD = 'https://hookproof.example'
const mails: { to: string[]; source: string }[] = []

/** A real mail server, which needs a password and knows no `nobody`. */
async function startSmtp() {
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ username, password }, _, done) =>
      password === 'p@ss/word' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: ({ address }, _, done) => done(address.startsWith('nobody') ? new Error('No such user') : null),
    async onData(stream, { envelope }, done) {
      const source = (await text(stream)).replaceAll('=\r\n', '').replaceAll('=3D', '=')
      mails.push({ to: envelope.rcptTo.map(({ address }) => address), source })
      done()
    },
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.server.address() as AddressInfo
  return { url: `smtp://alerts:p%40ss%2Fword@127.0.0.1:${port}`, close: () => void server.close() }
}

eachDialect((dialect) => {
  beforeAll(async () => {
    const { url, close } = await startSmtp()
    product.settings.HOOKPROOF_SMTP_URL = url
    return close
  })
  const settings = { HOOKPROOF_DASHBOARD_URL: `${DASHBOARD}/`, HOOKPROOF_SMTP_FROM: 'hooks@shop.example' }
  const product = useProduct(settings, dialect)

  async function addChannel(input: object) {
    const channel = await product.api('POST', '/alert-channels', input)
    onTestFinished(async () => void (await product.call('DELETE', `/alert-channels/${channel.id}`)))
    const read = async () =>
      (await product.api('GET', '/alert-channels')).data.find(({ id }) => id === channel.id)
    return { ...channel, read, test: () => product.api('POST', `/alert-channels/${channel.id}/tests`) }
  }

  test('every channel hears once of an incident and once of its end, also with a replica', async () => {
    if (dialect === 'postgresql') await startAnother(product.settings)
    const [receiver, chat] = [await startApp(), await startApp()]
    const webhook = await addChannel({ type: 'webhook', url: receiver.url })
    const slack = await addChannel({ type: 'slack', url: chat.url })
    const email = await addChannel({ type: 'email', to: ` ops@shop.example; ${dialect}@shop.example ` })
    const inbox = () => mails.filter(({ to }) => to.join() === `ops@shop.example,${dialect}@shop.example`)
    const shop = await watchedEndpoint(product, { name: '<!channel> R&D @all', secret: 'the secret\n' })
    await shop.deliverMany(4, { secret: 'the secret', note: 'PRIVATE' })
    const [{ id }] = await shop.counts(4)
    await eventually(() => receiver.seen.length > 0 && chat.seen.length > 0 && inbox().length > 0)
    await product.api('POST', `${shop.path}/secrets`, { secret: 'the secret' })
    await product.api('POST', `${shop.path}/verifications`, {})
    await eventually(() => receiver.seen.length > 1 && chat.seen.length > 1 && inbox().length > 1)
    for (const { read } of [webhook, slack, email]) await eventually(async () => (await read()).waiting === 0)

    const url = `${DASHBOARD}/overview?incident=${id}`
    const verifier = new Webhook(webhook.secret)
    expect(receiver.seen.map(({ body, headers }) => verifier.verify(body, headers as never))).toMatchObject([
      { type: 'incident.opened', data: { id, url, state: 'open', finding: { code: 'key_damaged_here' } } },
      { type: 'incident.resolved', data: { id, url, state: 'resolved', count: 4 } },
    ])
    const texts = chat.seen.map(({ body }) => JSON.parse(String(body)).text)
    expect(texts).toEqual([
      expect.stringMatching(
        /^&lt;!channel&gt; R&amp;D @\u200ball: \d deliver\w+ failed: line break in secret\n/,
      ),
      expect.stringMatching(/^Resolved\. /),
    ])
    expect(texts[0]).toContain(`<${url}|Open in Hookproof>`)
    expect(inbox().map(({ source }) => /^Subject: \[Hookproof\] (\S+)/m.exec(source)?.[1])).toEqual([
      '<!channel>',
      'Resolved.',
    ])
    expect(inbox()[0].source).toContain('From: hooks@shop.example')
    expect(inbox()[0].source).toContain(url)
    expect(JSON.stringify([receiver.seen.map(({ body }) => String(body)), texts, inbox()])).not.toContain(
      'PRIVATE',
    )
  })

  test('a test message shows what went wrong, and a URL is never shown', async () => {
    const chat = await startApp(() => ({ status: 410, body: 'channel_is_archived' }))
    const slack = await addChannel({ type: 'slack', url: `${chat.url}/T0K3N` })
    const result = await slack.test()
    expect(result).toMatchObject({ ok: false, failure: 'The channel answered 410 (channel_is_archived).' })
    expect(await slack.read()).toMatchObject({ url: `${new URL(chat.url).origin}/…`, lastResult: result })
    expect(JSON.stringify([slack, await product.api('GET', '/audit'), product.output])).not.toContain('T0K3N')

    const email = await addChannel({ type: 'email', to: ['nobody@shop.example'] })
    expect((await email.test()).failure).toBe('The mail server answered: 550 No such user')
    const partly = await addChannel({ type: 'email', to: 'one@shop.example, nobody@shop.example' })
    expect((await partly.test()).failure).toBe('The mail server refused nobody@shop.example.')
    expect((await product.problem('POST', '/alert-channels', { type: 'email', to: 'ops' })).status).toBe(400)
  })

  test('a failed message is retried after a restart, with its id, before the news of its end', async () => {
    let status = 503
    const receiver = await startApp(() => ({ status }))
    const channel = await addChannel({ type: 'webhook', url: receiver.url })
    const shop = await watchedEndpoint(product)
    await product.send(shop.endpoint, {
      body: '{}',
      headers: { ...(await shop.event({ body: '{}' })).headers, 'X-WiPay-Webhook-Timestamp': 'HOSTILE' },
    })
    await eventually(async () => (await channel.read()).lastResult?.ok === false)
    await product.api('DELETE', shop.path)
    await eventually(async () => (await channel.read()).waiting === 2)
    status = 200
    await restartLater(product, 3_600_000)
    await eventually(async () => (await channel.read()).waiting === 0)

    const ids = receiver.seen.map(({ headers }) => headers['webhook-id'])
    expect([new Set(ids.slice(0, -1)).size, new Set(ids).size, ids.length > 2]).toEqual([1, 2, true])
    expect(JSON.parse(String(receiver.seen.at(-1)!.body))).toMatchObject({
      type: 'incident.resolved',
      data: { endpointName: 'Shop', resolution: 'deleted' },
    })
    expect(String(receiver.seen[0].body)).not.toContain('HOSTILE')
    expect((await channel.read()).lastResult.ok).toBe(true)
  })
})
