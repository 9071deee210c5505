// Writes the provider tables of docs/catalogue.md from the declarations: node scripts/provider-table.js
import { readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'

const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url))
export const DOC_PATH = pathOf('docs/catalogue.md')

const code = (text) => (text ? `\`${text}\`` : '')
const row = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`
const table = (titles, rows) => [titles, titles.map(() => '---'), ...rows].map(row).join('\n')
/** Adyen's paths and message would otherwise set the width of every row. */
const shortened = (template = '') => {
  const text = template.replace(
    /\{json:([^}]*)\}/g,
    (_, path) => `{json:${path.replace(/.*RequestItem\./, '…')}}`,
  )
  return text.length > 90 ? `${text.slice(0, 48)}…` : text
}

function schemeRow({ id, name, docsUrl, scheme, hasTimestamp, defaultToleranceSeconds }) {
  const { header, json, form, query, encoding } = scheme.signature
  const tolerance = defaultToleranceSeconds ? `${defaultToleranceSeconds} s` : hasTimestamp ? 'none' : ''
  const place = header
    ? code(header)
    : `${json ? 'JSON' : form ? 'form' : 'query'} ${code(json ?? form ?? query)}`
  return [
    docsUrl ? `[${name}](${docsUrl})` : name,
    code(id),
    place,
    `${scheme.algorithm}, ${encoding}`,
    scheme.message
      ? code(shortened(scheme.message))
      : scheme.jws
        ? 'JWS'
        : scheme.httpSignature
          ? 'RFC 9421'
          : '',
    tolerance,
  ]
}

const TABLES = {
  schemes: (views) =>
    table(['Provider', 'Id', 'Signature', 'Algorithm', 'Message', 'Tolerance'], views.map(schemeRow)),
  events: (views) =>
    table(
      ['Provider', 'Event id', 'Event type', 'Counts as received'],
      views.map(({ name, scheme, acknowledgement }) => [
        name,
        code(shortened(scheme.eventId)),
        code(shortened(scheme.eventType)),
        acknowledgement,
      ]),
    ),
  handshakes: (views) =>
    views.flatMap(({ name, handshake }) => (handshake ? `- **${name}:** ${handshake}` : [])).join('\n'),
  evidence: (views) =>
    views
      .map(
        ({ name, evidence }) => `- **${name}:** ${evidence.label}. ${evidence.note.replaceAll('*', '\\*')}`,
      )
      .join('\n'),
}

/** The page with the text between each pair of `generated` comments made anew from provider views. */
export function withTables(page, views) {
  const signing = views.filter(({ scheme }) => scheme)
  return page.replace(
    /(<!-- generated: (\w+) -->).*?(<!-- end -->)/gs,
    (_, start, name, end) => `${start}\n\n${TABLES[name](signing)}\n\n${end}`,
  )
}

async function loadViews() {
  const outfile = pathOf('node_modules/.cache/provider-views.mjs')
  const contents = `import { describeProvider } from './describe-provider'
    import { providers } from './registry'
    export default providers.map(describeProvider)`
  const stdin = { contents, resolveDir: pathOf('lib/signatures/providers') }
  await build({ stdin, outfile, bundle: true, packages: 'external', platform: 'node', format: 'esm' })
  return (await import(pathToFileURL(outfile).href)).default
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(DOC_PATH, withTables(readFileSync(DOC_PATH, 'utf8'), await loadViews()))
}
