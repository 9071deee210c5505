import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import pg from 'pg'
import { expect, test } from 'vitest'
import { startAnother } from '@/tests/support/forwarding'
import { newSecret, rsaPair, senderFor } from '@/tests/support/senders'
import { eachDatabase } from '@/tests/support/use-product'
import { eventually } from '@/tests/support/wait'

eachDatabase((product, dialect) => {
  async function setUp(settings = {}) {
    const sender = senderFor('wipay')
    const endpoint = await product.createEndpoint({ ...sender.settings, ...settings })
    return {
      ...sender,
      endpoint,
      path: `/endpoints/${endpoint.id}`,
      deliver: async (given = {}) => product.deliver(endpoint, await sender.event(given)),
    }
  }

  async function everythingStored() {
    if (dialect === 'sqlite')
      return readdirSync(product.dataDir)
        .map((name) => readFileSync(join(product.dataDir, name), 'latin1'))
        .join()
    const client = new pg.Client(product.settings.DATABASE_URL)
    await client.connect()
    const { rows } = await client.query(`SELECT schema_to_xml('public', true, false, '')::text AS dump`)
    await client.end()
    return rows[0].dump
  }

  test('both secrets verify during the grace period, and each shows when it last matched', async () => {
    const { path, deliver, endpoint } = await setUp()
    const secret = newSecret()
    const added = await product.api('POST', `${path}/secrets`, { secret })
    expect(added).not.toHaveProperty('secret')
    const [byOld, byNew] = [await deliver(), await deliver({ secret })]
    expect([byOld.secretId, byNew.secretId]).toEqual([endpoint.secrets[0].id, added.id])
    expect((await product.api('GET', path)).secrets).toMatchObject([
      { status: 'active', lastMatchedAt: byNew.receivedAt },
      { status: 'expiring', lastMatchedAt: byOld.receivedAt },
    ])
  })

  test('the grace period ends by itself, and a later rotation does not reopen it', async () => {
    const { path, deliver } = await setUp()
    await product.api('POST', `${path}/secrets`, { graceSeconds: 0.3 })
    await eventually(async () => (await deliver()).verdict === 'mismatch')
    const { secret } = await product.api('POST', `${path}/secrets`, { graceSeconds: 3600 })
    expect([(await deliver()).verdict, (await deliver({ secret })).verdict]).toEqual(['mismatch', 'valid'])
  })

  test('revoking the only secret fails deliveries instead of leaving them unchecked', async () => {
    const { path, deliver, endpoint } = await setUp()
    await product.api('DELETE', `${path}/secrets/${endpoint.secrets[0].id}`)
    expect(await deliver()).toMatchObject({ verdict: 'mismatch', reason: 'secrets_retired' })
  })

  test('a secret can be kept, extended and labelled, unless it is revoked', async () => {
    const { path, deliver, endpoint } = await setUp()
    const old = `${path}/secrets/${endpoint.secrets[0].id}`
    await product.api('POST', `${path}/secrets`, { secret: 'a typo', graceSeconds: 0 })
    expect((await deliver()).verdict).toBe('mismatch')
    const expiresAt = new Date(Date.now() + 3_600_000).toISOString()
    expect(await product.api('PATCH', old, { expiresAt })).toMatchObject({ status: 'expiring', expiresAt })
    expect(await product.api('PATCH', old, { label: 'Live' })).toMatchObject({ label: 'Live', expiresAt })
    expect(await product.api('PATCH', old, { expiresAt: null })).toMatchObject({ status: 'active' })
    expect((await deliver()).verdict).toBe('valid')

    await product.api('DELETE', old)
    expect((await product.problem('PATCH', old, { expiresAt: null })).code).toBe('secret_revoked')
    const other = await setUp()
    expect((await product.problem('PATCH', old.replace(path, other.path), { label: 'x' })).status).toBe(404)
  })

  test('a value that is entered again keeps its row, and becomes the newest', async () => {
    const { path, secret, endpoint } = await setUp()
    const [first] = endpoint.secrets
    expect(await product.api('POST', `${path}/secrets`, { secret })).toEqual({ ...first, undoId: null })
    const typo = await product.api('POST', `${path}/secrets`, { secret: 'a typo' })
    await product.api('POST', `${path}/secrets`, { secret, label: 'Again' })
    expect((await product.api('GET', path)).secrets).toMatchObject([
      { id: first.id, status: 'active', label: 'Again', fingerprint: first.fingerprint },
      { id: typo.id, status: 'expiring' },
    ])
  })

  test('a fingerprint tells values apart, and depends on the server’s key', async () => {
    const fingerprintOn = async (server, secret) =>
      (await server.createEndpoint({ provider: 'wipay', secret })).secrets[0].fingerprint
    const fingerprint = await fingerprintOn(product, 'weak')
    expect(fingerprint).toMatch(/^[\da-f]{8}$/)
    expect(await fingerprintOn(product, 'weak')).toBe(fingerprint)
    expect(await fingerprintOn(product, 'weak\n')).not.toBe(fingerprint)
    if (dialect === 'sqlite') expect(await fingerprintOn(await startAnother(), 'weak')).not.toBe(fingerprint)
  })

  test('a rotation can be undone once, and not after a later change', async () => {
    const { path, deliver, endpoint } = await setUp()
    const rotate = () => product.api('POST', `${path}/secrets`, { secret: 'a typo', graceSeconds: 0 })
    const { undoId: id } = await rotate()
    expect((await product.api('GET', path)).undo).toMatchObject({ id, label: 'Rotate the secret' })
    expect(await product.api('POST', `${path}/undos`, { id })).toEqual(endpoint)
    expect((await deliver()).verdict).toBe('valid')
    expect((await product.problem('POST', `${path}/undos`, { id })).code).toBe('cannot_undo')

    const { undoId } = await rotate()
    await product.api('DELETE', `${path}/secrets/${endpoint.secrets[0].id}`)
    expect((await product.problem('POST', `${path}/undos`, { id: undoId })).code).toBe('cannot_undo')
    expect((await deliver()).verdict).toBe('mismatch')
  })

  test('a damaged secret is kept as given, with a warning', async () => {
    const secret = `${newSecret()}\n`
    const { deliver, endpoint } = await setUp({ secret })
    expect(endpoint.secrets[0].warnings.join()).toContain('line break')
    expect([(await deliver({ secret })).verdict, (await deliver({ secret: secret.trim() })).verdict]).toEqual(
      ['valid', 'mismatch'],
    )
  })

  test('no secret or private key is stored, logged or shown in the clear', async () => {
    const { settings, secret, event } = senderFor('upay')
    const endpoint = await product.createEndpoint({ ...settings, name: 'findable-name' })
    const delivery = await product.deliver(endpoint, await event())
    const shown = [
      endpoint,
      delivery,
      await product.api('GET', '/endpoints'),
      await product.api('GET', '/audit'),
    ]
    const everything = (await everythingStored()) + JSON.stringify(shown) + product.output
    expect(await everythingStored()).toContain('findable-name')
    for (const hidden of [secret, rsaPair().privatePem.split('\n')[10], product.token])
      expect(everything.includes(hidden)).toBe(false)
  })

  test('a generated UPay key is given once, and an old key still opens its bodies', async () => {
    const { settings, event } = senderFor('upay')
    const endpoint = await product.createEndpoint(settings)
    const { id } = await product.deliver(endpoint, await event({ note: 'kept' }))
    const made = await product.api('POST', `/endpoints/${endpoint.id}/secrets`, {
      kind: 'privateKey',
      graceSeconds: 0,
    })
    expect([made.secret, made.publicKey]).toEqual([
      expect.stringContaining('PRIVATE KEY'),
      expect.stringContaining('PUBLIC KEY'),
    ])
    expect((await product.call('GET', `/endpoints/${endpoint.id}`)).text).not.toContain('PRIVATE KEY')
    expect((await product.call('GET', `/deliveries/${id}/plaintext`)).text).toContain('kept')
  })

  test('verifying again rescues what came before the secret, oldest first, at its own time', async () => {
    const { path, deliver, secret } = await setUp({ secret: undefined, toleranceSeconds: 60 })
    const [first, retry] = [await deliver({ id: 'e1' }), await deliver({ id: 'e1' })]
    const [forged, late] = [
      await deliver({ secret: newSecret() }),
      await deliver({ atMs: Date.now() - 600_000 }),
    ]
    await product.api('POST', `${path}/secrets`, { secret })
    expect(await product.api('POST', `${path}/verifications`)).toEqual({
      checked: 4,
      changed: 4,
      nowValid: 2,
    })
    const now = await Promise.all(
      [first, retry, forged, late].map(({ id }) => product.api('GET', `/deliveries/${id}`)),
    )
    expect(now).toMatchObject([
      { verdict: 'valid', firstVerdict: 'unchecked', duplicateOf: null },
      { verdict: 'valid', duplicateOf: first.id },
      { verdict: 'mismatch', reply: { status: 200 } },
      { verdict: 'stale' },
    ])
    expect((await product.api('POST', `/deliveries/${first.id}/verifications`)).duplicateOf).toBeNull()
    expect((await deliver({ id: 'e1' })).duplicateOf).toBe(first.id)
  })

  test('what turns valid is forwarded only when asked, and once', async () => {
    const { path, deliver, secret } = await setUp({
      secret: newSecret(),
      forward: { url: `${product.url}/healthz` },
    })
    const { id } = await deliver()
    await product.api('POST', `${path}/secrets`, { secret })
    const again = (forward: boolean) => product.api('POST', `/deliveries/${id}/verifications`, { forward })
    expect(await again(false)).toMatchObject({ verdict: 'valid', forwarding: null })
    expect((await again(true)).forwarding).not.toBeNull()
    expect((await again(true)).verdict).toBe('valid')
  })
})
