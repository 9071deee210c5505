// Bundles everything but the pages into dist/: the command, the server with its API routes, the workers and the preload.
import { copyFileSync, readdirSync, rmSync } from 'node:fs'
import { basename, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { generate } from './generate.js'
import { root, unlessCurrent } from './stamp.js'

const find = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true })
    .map((path) => `${folder}/${path.replaceAll(sep, '/')}`)
    .filter((path) => pattern.test(path))
    .sort()

/** `hookproof:routes` lists the API's route files, as Next finds them. */
const routes = {
  name: 'routes',
  setup(build) {
    build.onResolve({ filter: /^hookproof:routes$/ }, ({ path }) => ({ path, namespace: 'routes' }))
    build.onLoad({ filter: /./, namespace: 'routes' }, () => {
      const files = find('app', /^app\/(?!in\/).*\/route\.ts$/)
      const imports = files.map((file, at) => `import * as route${at} from './${file}'`)
      const rows = files.map((file, at) => `['${file.slice(3, -'/route.ts'.length)}', route${at}]`)
      return { contents: `${imports.join('\n')}\nexport default [${rows}]`, resolveDir: root }
    })
  },
}

export async function bundle() {
  await generate()
  const inputs = ['app', 'lib', 'prisma', 'scripts/bundle.js', 'package.json', 'package-lock.json']
  await unlessCurrent({ stamp: 'dist/.stamp', inputs }, async () => {
    const { build } = await import('esbuild')
    const workers = find('lib', /\.worker\.ts$/).map((file) => [basename(file, '.ts'), file])
    rmSync(join(root, 'dist'), { recursive: true, force: true })
    await build({
      absWorkingDir: root,
      entryPoints: {
        cli: 'lib/entries/cli/main.ts',
        runtime: 'lib/entries/server/boot.ts',
        verify: 'lib/entries/verify/verify.ts',
        ...Object.fromEntries(workers),
      },
      outdir: 'dist',
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      target: 'node20.19',
      packages: 'external',
      plugins: [routes],
      logLevel: 'warning',
    })
    // One CommonJS file, which `--require` can load into any app.
    await build({
      absWorkingDir: root,
      entryPoints: ['lib/entries/preload/preload.ts'],
      outfile: 'dist/preload.cjs',
      bundle: true,
      platform: 'node',
      target: 'node18',
      logLevel: 'warning',
    })
    copyFileSync(join(root, 'lib/entries/verify/public-types.ts'), join(root, 'dist/verify.d.ts'))
  })
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await bundle()
