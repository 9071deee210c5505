import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { toMajorUnits } from '@/lib/signatures/providers/minor-units'
import { providers } from '@/lib/signatures/providers/registry'
import { inDatabase, seed } from '@/tests/support/seed'
import { eachDatabase } from '@/tests/support/use-product'

const PROVIDERS =
  'stripe adyen checkout-com paystack lemon-squeezy razorpay square paddle polar payporter'.split(' ')
const GLANCES = [
  ...'eur JPY KWD ISK CLP MGA IDR CVE UGX XOF BTC'
    .split(' ')
    .map((currency) => ({ amount: '1205', currency })),
  ...['0', '-7', '9007199254740993', '12.50', 'none'].map((amount) => ({ amount, currency: 'USD' })),
  { amount: '100' },
  { status: 'paid' },
]

eachDatabase((product, dialect) => {
  test('the migration converts stored amounts as intake converts new ones', async () => {
    const expected = new Map()
    for (const { id, amountDecimals } of providers.filter((each) => PROVIDERS.includes(each.id))) {
      const { id: endpointId } = await product.createEndpoint({ provider: id })
      const rows = await seed(
        product,
        GLANCES.map((glance) => ({ endpointId, glance: JSON.stringify(glance) })),
      )
      for (const [index, glance] of GLANCES.entries()) {
        const decimals = amountDecimals?.(glance.currency?.toUpperCase() ?? '') ?? null
        const majorAmount = decimals === null ? null : toMajorUnits(glance.amount ?? '', decimals)
        expected.set(rows[index].id, majorAmount === null ? glance : { ...glance, majorAmount })
      }
    }
    const migration = readFileSync(`prisma/migrations/${dialect}/0006_events.sql`, 'utf8')
    await inDatabase(product, (sql) => sql.script(migration.slice(migration.indexOf('WITH "Provider"'))))

    const { data } = await product.api('GET', '/deliveries?limit=1000')
    expect(new Map(data.map(({ id, glance }) => [id, glance]))).toEqual(expected)
  })
})
