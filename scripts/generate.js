// Makes one Prisma client per database from the one schema.
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from './run.js'
import { root, unlessCurrent } from './stamp.js'

const header = (provider) => `
datasource db {
  provider = "${provider}"
}

generator client {
  provider            = "prisma-client"
  output              = "../client"
  moduleFormat        = "esm"
  importFileExtension = ""
  compilerBuild       = "small"
}
`

export async function generate() {
  const inputs = ['prisma/schema', 'scripts/generate.js', 'node_modules/prisma/package.json']
  await unlessCurrent({ stamp: 'lib/runtime/db/generated/.stamp', inputs }, () => {
    rmSync(join(root, 'lib/runtime/db/generated'), { recursive: true, force: true })
    for (const provider of ['sqlite', 'postgresql']) {
      const schema = join(root, 'lib/runtime/db/generated', provider, 'schema')
      mkdirSync(schema, { recursive: true })
      cpSync(join(root, 'prisma/schema'), schema, { recursive: true })
      writeFileSync(join(schema, 'datasource.prisma'), header(provider))
      // The CLI would download its schema engine, which generating never runs.
      const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' }
      const args = ['node_modules/prisma/build/index.js', 'generate', '--schema', schema]
      run(process.execPath, args, { env, isQuiet: true })
    }
  })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await generate()
