// The layout that docs/architecture.md describes. `npm run lint` holds every import to it.

/** Each may import only from those before it. The loose files of lib/ come before them all. */
const AREAS = [
  'wire',
  'signatures',
  'contract',
  'runtime',
  'api',
  'endpoints',
  'deliveries',
  'sending',
  'intake',
  'entries',
]
const LAYERS = ['ui', 'api', 'shared', 'features', 'screens', 'shell']

const PURE = '^lib/(wire|signatures|contract)/'
/** Built-in modules that only compute. */
const PURE_MODULES = '^(node:)?(buffer|crypto|querystring|util|zlib)$'
const PURE_PACKAGES = '^node_modules/(diff|ipaddr\\.js|jose|structured-headers|@peculiar|jsonc-parser|zod)/'
const BROWSER_PACKAGES = '^node_modules/(react|react-dom|swr|radix-ui|lucide-react|cmdk|recharts|@tanstack)/'
const DRIVERS = '^node_modules/(better-sqlite3|pg|piscina|@prisma/adapter-[^/]+)/'
const AT_RUN_TIME = { dependencyTypesNot: ['type-only', 'type-import'] }

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to })

const inOrder = (root, names) =>
  names
    .slice(0, -1)
    .map((name, at) =>
      forbid(
        `${root}-order`,
        `${root}/${name} may import only from the folders before it: ${names.join(', ')}.`,
        { path: `^${root}/${name}/` },
        { path: `^${root}/(${names.slice(at + 1).join('|')})/` },
      ),
    )

export default {
  forbidden: [
    ...inOrder('lib', AREAS),
    ...inOrder('components', LAYERS),
    forbid(
      'loose-files',
      'A loose file of lib/ serves every area, so it knows none.',
      { path: '^lib/[^/]+$' },
      { path: '^lib/[^/]+/' },
    ),
    forbid(
      'unknown-folder',
      'New code goes into an existing area or layer.',
      {},
      { path: `^(lib/(?!(${AREAS.join('|')})/)|components/(?!(${LAYERS.join('|')})/))[^/]+/` },
    ),
    forbid(
      'callers',
      'lib/ and components/ do not know who calls them.',
      { path: '^(lib|components)/' },
      { path: '^(app|tests|bench|scripts)/', ...AT_RUN_TIME },
    ),
    forbid(
      'screens-apart',
      'What two screens share belongs in features/ or shared/.',
      { path: '^components/screens/([^/]+)/' },
      { path: '^components/screens/', pathNot: '^components/screens/$1/' },
    ),
    forbid('file-circle', 'Files import one way, types included.', {}, { circular: true }),
    {
      ...forbid(
        'folder-circle',
        'Folders import one way too.',
        { path: '^(lib|components)/' },
        { circular: true },
      ),
      scope: 'folder',
    },
    forbid(
      'pure',
      'Pure code has no files, network, database or framework.',
      { path: PURE },
      { pathNot: ['^lib/', PURE_MODULES, PURE_PACKAGES] },
    ),
    forbid(
      'browser-only',
      'React and what is built on it run only in the dashboard.',
      { path: ['^lib/', '^app/.*/route\\.ts$'] },
      { path: ['^components/', BROWSER_PACKAGES] },
    ),
    forbid(
      'server-only',
      'The dashboard takes only types from the server’s areas.',
      { path: '^components/' },
      { path: '^lib/[^/]+/', pathNot: PURE, ...AT_RUN_TIME },
    ),
    forbid(
      'drivers',
      'Next bundles what a route imports, and a driver must load once.',
      { path: '^(app|components)/' },
      { path: DRIVERS, ...AT_RUN_TIME },
    ),
    forbid(
      'unresolved',
      'This import names no file or package.',
      {},
      { couldNotResolve: true, pathNot: '^hookproof:routes$' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '^lib/runtime/db/generated/' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
    skipAnalysisNotInRules: true,
  },
}
