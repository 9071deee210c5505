import axe from 'axe-core'
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core'
import { describe, expect, onTestFinished } from 'vitest'
import { needs } from './needs'
import type { Product } from './product'
import { chromiumPath } from './tools'
import { useProduct } from './use-product'

const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
  (name) => `--disable-${name}`,
)

let launching: Promise<Browser> | undefined

/** One for all files of a worker. Each visit has a context of its own, and Playwright ends it with the worker. */
function sharedBrowser() {
  launching ??= chromium.launch({ executablePath: chromiumPath, args: [...FLAGS, '--no-first-run'] })
  return launching
}

interface Visit extends BrowserContextOptions {
  /** Signs in with this token, by default the admin's. Null stays signed out. */
  token?: string | null
}

export type Open = (path: string, visit?: Visit) => Promise<Page>

/** A suite with a server and a real browser. A test fails on an uncaught error or a CSP violation in its pages. */
export function inBrowser(name: string, define: (product: Product, open: Open) => void, settings = {}) {
  describe(name, { timeout: 240_000, ...needs('Chromium', chromiumPath) }, () => {
    const product = useProduct(settings)

    define(product, async (path, { token = product.token, ...options } = {}) => {
      const context = await (
        await sharedBrowser()
      ).newContext({
        baseURL: product.url,
        viewport: { width: 1440, height: 900 },
        permissions: ['clipboard-read', 'clipboard-write'],
        ...options,
      })
      context.setDefaultTimeout(60_000)
      const faults: string[] = []
      context.on('weberror', (fault) => faults.push(String(fault.error())))
      context.on(
        'console',
        (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
      )
      onTestFinished(async () => {
        await context.close()
        expect(faults).toEqual([])
      })
      if (token) await context.request.post('/api/v1/session', { data: { token } })
      const page = await context.newPage()
      await page.goto(path)
      return page
    })
  })
}

/** Each of axe's violations on the page as it is now, with the elements at fault. */
export async function accessibilityFaults(page: Page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()')
  return violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map((node) => node.html.slice(0, 160)).join(' | ')}`,
  )
}
