import { execFileSync } from 'node:child_process'

/** Builds the pages if their source has changed. TEST_DEV_PAGES=1 serves them from source instead. */
export default function setup() {
  if (!process.env.TEST_DEV_PAGES) execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' })
}
