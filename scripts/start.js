// Imports no dependency before it has installed them.
import { build } from './build.js'
import { install } from './install.js'

await install()
await build()
if (process.argv[2] !== 'demo') process.argv.splice(2, 0, 'serve')
await import('../dist/cli.js')
