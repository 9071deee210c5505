// node bench/diagnosis/run.js [body bytes]: how long a user waits for a diagnosis that finds nothing.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { bundle } from '../../scripts/bundle.js'

await bundle()
const outfile = join(import.meta.dirname, '../../node_modules/.cache/bench-diagnosis.mjs')
const entryPoints = [join(import.meta.dirname, 'measure.ts')]
await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' })
await import(pathToFileURL(outfile).href)
