import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'

/** Bundles the server. The few API tests that ask for a page are content with any build of the pages. */
export default function setup() {
  const needsPages = !existsSync('.next/BUILD_ID') && !process.env.TEST_DEV_PAGES
  execFileSync(process.execPath, [needsPages ? 'scripts/build.js' : 'scripts/bundle.js'], {
    stdio: 'inherit',
  })
}
