import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Webhook } from 'standardwebhooks'
import { expect, test } from 'vitest'
import { readDeclared } from '@/lib/endpoints/config-file/read-declared'
import { startApp } from '@/tests/support/app'
import { ownProduct, scratchFolder } from '@/tests/support/command'
import { newSecret, senderFor } from '@/tests/support/senders'
import { eachDialect, useDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

const YAML = `endpoints:
  - slug: shop
    name: Café
    provider: wipay
    secretEnv: SHOP_SECRET
    toleranceSeconds: 600
`

function saved(content: string | Buffer) {
  const path = join(scratchFolder(), 'hookproof.yaml')
  writeFileSync(path, content)
  return path
}
const read = (content: string | Buffer) =>
  readDeclared(saved(content), { SHOP_SECRET: 's3cret' } as never).endpoints

test('the file reads the same as JSON, and however an editor saved it', () => {
  const json = {
    endpoints: [
      { slug: 'shop', name: 'Café', provider: 'wipay', secretEnv: 'SHOP_SECRET', toleranceSeconds: 600 },
    ],
  }
  const forms = [
    JSON.stringify(json, null, '\t'),
    `\ufeff${YAML}`,
    YAML.replaceAll('\n', '\r\n'),
    Buffer.from(`\ufeff${YAML}`, 'utf16le'),
  ]
  expect(read(YAML)).toMatchObject([
    { slug: 'shop', settings: { name: 'Café' }, secrets: [{ kind: 'verify', value: 's3cret' }] },
  ])
  for (const form of forms) expect(read(form)).toEqual(read(YAML))
})

test.each([
  [YAML.replace('wipay', 'wepay'), 'line 4: endpoints.0.provider: There is no provider "wepay"'],
  [
    YAML.replace('SHOP_SECRET', 'OTHER'),
    'line 5: endpoints.0.secretEnv: No environment variable of this name is set',
  ],
  [YAML.replace('secretEnv', 'secret'), 'line 5: endpoints.0.secret: A secret does not belong in this file'],
  [YAML.replace('toleranceSeconds', 'tolerance'), 'line 6: endpoints.0.tolerance: There is no such field'],
  [YAML.replace('600', 'ten'), 'line 6: endpoints.0.toleranceSeconds:'],
  [`${YAML}    name: Twice\n`, 'line 7: Map keys must be unique'],
  [`${YAML}  - provider: none\n`, 'line 7: endpoints.1.slug:'],
  [
    `${YAML}  - { slug: shop, provider: none }\n`,
    'line 7: endpoints.1.slug: An earlier endpoint has this slug',
  ],
  [YAML.replace('name: ', 'name:\u00a0'), 'line 3: This line has a no-break space'],
  [`\`\`\`yaml\n${YAML}\`\`\``, 'line 1: Remove the ```'],
  ['', 'line 1: The file must be a map'],
  [Buffer.from(YAML, 'latin1'), 'neither UTF-8 nor UTF-16'],
])('mistake %# is named with its place', (content, message) => {
  expect(() => read(content)).toThrow(message)
})

test.each([
  'secretEnv: whsec_hush4kQ9',
  'secretEnv: HUSH0123ABCD',
  'secretEnv: !hush4kQ9',
  'secretEnv: *hush4kQ9',
  'secretEnv: |hush4kQ9',
  'secretEnv: ${hush4kQ9}',
  'whsec_hush4kQ9:',
  'options: { whsec_hush4kQ9 }',
  'allowedIps: [whsec_hush4kQ9]',
  'forward: { url: "http://app/${hush4kQ9}" }',
])('the refusal of %s names the line and not the value', (line) => {
  const reading = () => read(YAML.replace('secretEnv: SHOP_SECRET', line))
  expect(reading).toThrow('line 5: ')
  expect(reading).not.toThrow(/hush/i)
})

test('merge keys and variables are applied, except in a reply’s body', () => {
  const [shop] = read(`defaults: &defaults
  provider: wipay
  forward: { url: "http://app/hook?code=\${SHOP_SECRET}" }
endpoints:
  - <<: *defaults
    slug: shop
    name: $\${kept}
    customReply: { body: "\${kept}" }
`)
  expect(shop.settings).toMatchObject({
    name: '${kept}',
    provider: 'wipay',
    forward: { url: 'http://app/hook?code=s3cret' },
    customReply: { body: '${kept}' },
  })
  expect(() => read(`${YAML}    publicUrl: https://$DOMAIN`)).toThrow(
    'line 7: endpoints.0.publicUrl: Write a variable',
  )
})

test.each([
  ['{ name: Ops, type: slack, url: "https://chat.example/T0K3N" }', 'line 8: alertChannels.0.url'],
  ['{ name: Ops, type: slack, urlEnv: UNSET }', 'alertChannels.0.urlEnv: No environment variable'],
  ['{ name: Ops, type: slack, urlEnv: SHOP_SECRET }', 'alertChannels.0.urlEnv: Enter a whole URL'],
  ['{ name: Ops, type: email, to: a@b.example }\n  - { name: Ops, type: email, to: c@b.example }', 'line 9'],
])('the channel %s is refused', (channel, message) => {
  expect(() => read(`${YAML}alertChannels:\n  - ${channel}\n`)).toThrow(message)
})

eachDialect((dialect) => {
  const database = useDatabase(dialect)

  test('declared channels follow the file, and leave the others alone', async () => {
    const app = await startApp()
    const secret = Buffer.alloc(32, 7).toString('base64')
    const product = ownProduct({ ...database, ALERT_URL: `${app.url}\r`, ALERT_SECRET: secret })
    const path = saved(`endpoints: []
alertChannels:
  - { name: Pager, type: webhook, urlEnv: ALERT_URL, secretEnv: ALERT_SECRET }`)
    product.args.push('--config', path)
    const channels = async () => (await product.api('GET', '/alert-channels')).data
    await product.start()
    const [declared] = await channels()
    await product.api('POST', `/alert-channels/${declared.id}/tests`)
    const [{ body, headers }] = app.seen
    expect(new Webhook(secret).verify(body, headers as never)).toMatchObject({ type: 'channel.test' })
    await product.api('POST', '/alert-channels', { type: 'slack', name: 'Chat', url: app.url })

    writeFileSync(path, 'endpoints: []')
    await product.stop()
    await product.start()
    expect(await channels()).toMatchObject([{ name: 'Chat', isDeclared: false }])
  })

  test('applying twice changes nothing, a new secret rotates, and a revoked one stays revoked', async () => {
    const { secret, event } = senderFor('wipay')
    const product = ownProduct({ ...database, SHOP_SECRET: secret })
    product.args.push('--config', saved(YAML))
    const restart = async () => {
      await product.stop()
      await product.start()
      return Promise.all([product.api('GET', '/endpoints/shop'), product.api('GET', '/audit')])
    }
    const first = await restart()
    expect(await restart()).toEqual(first)

    product.settings.SHOP_SECRET = newSecret()
    const [{ secrets }] = await restart()
    expect(secrets.map(({ status }) => status)).toEqual(['active', 'expiring'])
    expect((await product.deliver({ slug: 'shop' }, await event())).verdict).toBe('valid')

    await product.api('DELETE', `/endpoints/shop/secrets/${secrets[0].id}`)
    await product.api('PATCH', '/endpoints/shop', { toleranceSeconds: 1 })
    expect((await restart())[0]).toMatchObject({
      toleranceSeconds: 600,
      secrets: [{ status: 'revoked' }, { status: 'expiring' }],
    })
  })

  test('a start undoes no rotation, says what it overwrites, and sends waiting jobs to a new URL', async () => {
    const { secret, event } = senderFor('wipay')
    const [down, up] = [await startApp(() => ({ status: 503 })), await startApp()]
    const product = ownProduct({ ...database, SHOP_SECRET: secret, APP_URL: down.url })
    const forward = '    forward: { url: "${APP_URL}", retrySeconds: [3600] }\n'
    product.args.push('--config', saved(YAML.replace('shop', 'till') + forward))
    const statuses = async () =>
      (await product.api('GET', '/endpoints/till')).secrets.map(({ status }) => status)
    await product.start()
    const { id } = await product.deliver({ slug: 'till' }, await event())
    await eventually(async () => (await product.api('GET', `/deliveries/${id}/attempts`)).data.length)
    await product.api('POST', '/endpoints/till/secrets', { secret: newSecret() })
    await product.api('PATCH', '/endpoints/till', { allowedIps: ['127.0.0.1'] })

    await product.stop()
    product.settings.APP_URL = up.url
    await product.start()
    expect(await statuses()).toEqual(['active', 'expiring'])
    await eventually(() => up.seen.length)
    expect(product.output).toMatch(/"fields":\["allowedIps","forward.url"\][^]*update its variable/)

    await product.api('POST', '/endpoints/till/secrets', { secret: newSecret(), graceSeconds: 0 })
    await product.stop()
    await product.start()
    expect(await statuses()).toEqual(['active', 'expired', 'expired'])
  })
})
