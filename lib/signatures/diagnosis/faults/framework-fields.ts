import { adviceFor, SIGNED, type BareFault, type SearchContext, type SearchedKind } from '../fault'
import { fieldListOf } from '../signed-fields'
import { defineBodyKind } from './body-kind'
import { namesOf, selectedFieldsOf, sortedFormOf, type Pair } from './form-fields'
import { parseJson } from './json/parse-json'

/** The words say where the fields come from. */
type Addition = [cost: number, source: string, pairs: Pair[]]

const ACTIONS = ['receive', 'index', 'handle', 'webhook', 'callback', 'incoming', 'notify', 'update', 'show']
const RAILS_NAMES = ['controller', 'action', 'format']
const MAX_JSON_BYTES = 64 * 1024
const MAX_DROPPED = 60
const MAX_URL_LENGTH = 4096
const OWN_FIELDS_FIX = 'Sign exactly the fields that the scheme selects, from the request as it arrived.'

/** Rails names the controller and action after the route, which the path usually gives away. */
function* railsRoutes(segments: string[], providerId: string): Generator<[number, string, string]> {
  const last = segments.at(-1) ?? ''
  const parent = segments.slice(0, -1).join('/')
  if (parent) yield [3, parent, last]
  const named = [segments.join('/'), last, parent, providerId].filter(Boolean)
  const plurals = named.map((name) => `${name}s`)
  const controllers = [...named, 'webhooks', ...plurals, `webhooks/${providerId}`, `${providerId}_webhooks`]
  for (const controller of new Set(controllers)) {
    yield [3, controller, 'create']
    for (const action of new Set([last, providerId, ...ACTIONS])) yield [6, controller, action]
  }
}

/** What frameworks merge into a request's parameters. */
function* additionsOf({ start, provider }: SearchContext): Generator<Addition> {
  if (start.url.length > MAX_URL_LENGTH || !URL.canParse(start.url)) return
  const { pathname, searchParams } = new URL(start.url)
  const query = [...searchParams]
  const segments = pathname
    .replace(/\.\w+$/, '')
    .replaceAll('-', '_')
    .split('/')
    .filter(Boolean)
  if (query.length > 0) yield [2, 'from the URL’s query', query]
  yield [4, 'from the route', [['id', pathname.split('/').findLast(Boolean) ?? '']]]
  const extension = /\.(\w+)$/.exec(pathname)?.[1]
  for (const [cost, controller, action] of railsRoutes(segments, provider.id.replaceAll('-', '_'))) {
    const route: Pair[] = [
      ['controller', controller],
      ['action', action],
    ]
    const added: Pair[] = extension ? [...query, ...route, ['format', extension]] : [...query, ...route]
    yield [cost, 'that Rails adds to params', added]
    if (!extension && cost <= 3) yield [6, 'that Rails adds to params', [...added, ['format', 'json']]]
  }
}

const namesIn = (pairs: Pair[]): string => namesOf(pairs.map(([name]) => name))

/** The fields that the scheme leaves out by name. Other headers are not tried, since they can be credentials. */
function* excludedOf({ start, scheme, fields, subject }: SearchContext): Generator<BareFault> {
  const selection = scheme.fields
  if (!start.fieldList || !selection || selection.from === 'header') return
  const signed = new Set(start.fieldList.map(({ name }) => name))
  for (const change of [{ except: [] }, { prefix: '' }]) {
    const fieldList = fieldListOf(scheme, fields, change) ?? []
    const added = fieldList.map(({ name }) => name).filter((name) => !signed.has(name))
    if (added.length === 0) continue
    const detail = `the message with the ${namesOf(added)}, which the scheme leaves out`
    yield { cost: 2, detail, fix: adviceFor(subject, OWN_FIELDS_FIX), set: { fieldList } }
  }
}

export const messageFields: SearchedKind = {
  code: 'message_fields',
  area: 'message',
  step: 'message',
  label: 'form fields added or left out',
  summary: (detail, subject) => `${SIGNED[subject]} ${detail}.`,
  fix: {
    request:
      'Do not act on a field that was not signed. Find what adds or removes fields after signing, such as a relay that passes on its framework’s parameters.',
    app: 'Hash exactly the fields of the request’s body: request.request_parameters in Rails, $request->post() in Laravel, request.form in Flask.',
  },
  *generate(context) {
    const form = sortedFormOf(context) ?? selectedFieldsOf(context)
    if (!form) return
    const { pairs, withFields } = form
    const isForm = (context.scheme.fields?.from ?? 'form') === 'form'
    const whole = isForm ? 'the form' : 'the message'
    const fix = isForm || context.subject === 'request' ? undefined : OWN_FIELDS_FIX
    yield* excludedOf(context)
    for (const [cost, source, merged] of additionsOf(context)) {
      // The query is not merged into itself.
      const added =
        context.scheme.fields?.from === 'query'
          ? merged.filter(([name]) => context.fields.query(name) === undefined)
          : merged
      if (added.length === 0) continue
      const detail = `${whole} together with the ${namesIn(added)} ${source}`
      yield { cost, detail, fix, set: withFields([...pairs, ...added]) }
    }
    const singles = pairs.slice(0, MAX_DROPPED).map(([name]) => [name])
    const queryNames = pairs.map(([name]) => name).filter((name) => context.fields.query(name) !== undefined)
    for (const names of [RAILS_NAMES, queryNames, ...singles]) {
      const dropped = new Set(names)
      const gone = pairs.filter(([name]) => dropped.has(name))
      if (gone.length === 0) continue
      const kept = pairs.filter(([name]) => !dropped.has(name))
      yield {
        cost: names.length > 1 ? 2 : 4,
        detail: `${whole} without the ${namesIn(gone)}`,
        fix,
        set: withFields(kept),
      }
    }
  },
}

export const bodyFields = defineBodyKind({
  code: 'body_fields',
  step: 'content',
  label: 'a framework’s parameters in place of the body',
  effort: 10,
  fix: {
    app: 'Hash the raw body, not the parameters: request.raw_post in Rails, $request->getContent() in Laravel.',
  },
  *generate(context) {
    const { body } = context.start
    if (context.subject !== 'app' || body.length > MAX_JSON_BYTES) return
    const root = parseJson(body)?.root
    if (typeof root !== 'object' || !root.keys) return
    const parsed = JSON.parse(body.toString().trim()) as object
    for (const [cost, source, added] of additionsOf(context)) {
      const params = { ...parsed, ...Object.fromEntries(added) }
      const fault = (more: object) => ({
        cost: cost + 2,
        detail: `the parsed body together with the ${namesIn(added)} ${source}`,
        body: () => Buffer.from(JSON.stringify({ ...params, ...more })),
      })
      yield fault({})
      // Rails also repeats a JSON body under the controller's name.
      const wrapper = new Map(added).get('controller')?.replace(/^.*\/|s$/g, '')
      if (wrapper) yield fault({ [wrapper]: parsed })
    }
  },
})
