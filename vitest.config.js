import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

/** Pure tests that run whole searches, which would take the unit tier past a minute. */
const SLOW = 'tests/unit/**/*.slow.test.ts'

/** A tier is a folder of tests/. Its set-up runs only if one of its files does. */
const tier = (name, setups, options = {}) => ({
  extends: true,
  test: {
    name,
    include: [`tests/${name}/**/*.test.{ts,tsx}`],
    globalSetup: setups.map((setup) => `tests/support/setup/${setup}.ts`),
    ...options,
  },
})

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // A worker's files share its modules, and with them its keys, its compiled code and its browser.
    isolate: false,
    projects: [
      tier('unit', [], { exclude: [SLOW] }),
      tier('slow', [], { include: [SLOW] }),
      tier('server', ['bundle', 'postgres']),
      tier('browser', ['bundle', 'pages']),
      // It imports some of the server tier's files again, to run them under `next start`.
      tier('system', ['bundle', 'pages', 'postgres'], { isolate: true }),
    ],
    coverage: {
      include: ['{app,components,lib}/**/*.{ts,tsx}'],
      exclude: ['lib/runtime/db/generated/**'],
      reporter: ['text-summary', 'html'],
    },
  },
})
