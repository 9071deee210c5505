// Installs what is missing, and passes its arguments to Vitest. Each tier builds and starts what it needs.
import { spawnSync } from 'node:child_process'
import { generate } from './generate.js'
import { install } from './install.js'
import { root } from './stamp.js'

await install()
await generate()

const given = process.argv.slice(2)
const args = ['run', '--reporter=default', '--reporter=./scripts/closing-lines.js', ...given]
const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', ...args], {
  cwd: root,
  stdio: 'inherit',
})
if (given.includes('--coverage')) {
  console.log(
    "These figures count only code that ran in the tests' own process, not in a spawned server, command or browser.",
  )
}
process.exit(status ?? 1)
