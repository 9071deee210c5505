import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { describeProvider } from '@/lib/signatures/providers/describe-provider'
import { providers } from '@/lib/signatures/providers/registry'
import { DOC_PATH, withTables } from '@/scripts/provider-table'

const page = readFileSync(DOC_PATH, 'utf8')
const views = providers.map(describeProvider)

test('the catalogue’s page is up to date; `node scripts/provider-table.js` makes it so', () => {
  expect(page).toBe(withTables(page, views))
})

test('a change to the declarations changes the page', () => {
  expect(withTables(page, views.slice(1))).not.toContain('x-wk-signature')
})
