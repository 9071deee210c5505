// npm run bench -- [intake] [flood] [scale] [hostile] [parsers] [--database sqlite] [--rounds 5] [--seconds 10]
//   [--sizes 100000,1000000] [--shapes REGEXP] [--body-mib 32] [--skip-use]
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir, totalmem } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { benchFlood } from './flood.js'
import { benchHostile } from './hostile/measure.js'
import { benchParsers } from './hostile/parsers.js'
import { benchIntake } from './intake.js'
import { benchScale } from './scale.js'

const text = (fallback) => ({ type: 'string', default: fallback })
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    database: text('sqlite,postgresql'),
    rounds: text('3'),
    seconds: text('10'),
    sizes: text('100000,1000000'),
    shapes: text(''),
    'body-mib': text('32'),
    'skip-use': { type: 'boolean', default: false },
  },
})
const parts = {
  intake: benchIntake,
  flood: benchFlood,
  scale: benchScale,
  hostile: benchHostile,
  parsers: benchParsers,
}
const chosen = positionals.length > 0 ? positionals : Object.keys(parts)
const options = {
  dialects: values.database.split(','),
  rounds: Number(values.rounds),
  seconds: Number(values.seconds),
  sizes: values.sizes.split(',').map(Number),
  shapes: new RegExp(values.shapes),
  bodyBytes: Number(values['body-mib']) * 1024 * 1024,
  skipsUse: values['skip-use'],
}

const tools = chosen.includes('intake') ? ['wrk', 'webhook'] : ['wrk']
const missing = tools.filter((tool) => spawnSync(tool, ['--version']).error)
if (missing.length > 0 && chosen.some((name) => name !== 'hostile' && name !== 'parsers'))
  throw new Error(`Install ${missing.join(' and ')} first: apt-get install wrk webhook postgresql`)

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
)
const folder = mkdtempSync(join(tmpdir(), 'hookproof-bench-'))
try {
  for (const name of chosen) await parts[name](folder, options)
} finally {
  rmSync(folder, { recursive: true })
}
