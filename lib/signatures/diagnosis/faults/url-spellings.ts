import type { Fields } from '@/lib/signatures/scheme/fields'
import { byText, orderingsOf } from './orderings'
import { ESCAPERS, reescape } from './url-escaping'

type Option = [cost: number, text: string]

const PARTS = /^([a-z]+):\/\/([^/?#]*@)?(\[[^\]]*\]|[^/?#:]*)(:\d*)?([^?#]*)(\?[^#]*)?/i
const USUAL_PORTS = [3000, 8080, 8443, 8000, 5000, 4000, 4700, 3001, 8081, 8888, 9000, 4443, 9443, 5001, 4242]
const MAX_COST = 8

const together = (one: number, other: number): number => one + other + (one && other ? 1 : 0)

const inEitherCase = (text: string): Option[] => [
  [2, text.replace(/%../g, (escape) => escape.toLowerCase())],
  [2, text.replace(/%../g, (escape) => escape.toUpperCase())],
]

/** Each text once, at its lowest cost. The first is the URL's own. */
function distinct(options: Option[]): Option[] {
  return [
    ...new Map(
      options.toSorted(([one], [other]) => other - one).map((option) => [option[1], option]),
    ).values(),
  ].reverse()
}

/** Hosts, with any port, that proxies say the request was sent to. */
function claimedHosts(fields: Fields): string[] {
  const values = [
    'x-forwarded-host',
    'x-original-host',
    'host',
    'x-host',
    'x-forwarded-server',
    'disguised-host',
  ].map((name) => fields.header(name))
  const forwarded = /host="?([^";,]+)/i.exec(fields.header('forwarded') ?? '')?.[1]
  return [...values, forwarded].flatMap(
    (value) => value?.split(',', 3).map((one) => one.trim().slice(0, 260)) ?? [],
  )
}

function pathsOf(path: string, fields: Fields): Option[] {
  const toggled = (one: string): string => (one.endsWith('/') ? one.slice(0, -1) : `${one}/`)
  const original = [
    'x-original-uri',
    'x-original-url',
    'x-forwarded-uri',
    'x-envoy-original-path',
    'x-replaced-path',
  ].flatMap((name) => /^\/[^?]*/.exec(fields.header(name) ?? '')?.[0] ?? [])
  const prefix = fields.header('x-forwarded-prefix')?.replace(/\/$/, '') ?? ''
  const escapes = ESCAPERS.map(({ escape }) =>
    path.replace(/[^/]+/g, (one) => reescape(one.replaceAll('+', '%2B'), escape)),
  )
  return distinct([
    [0, path],
    [1, toggled(path)],
    ...[...original, prefix + path].map((one): Option => [1, one]),
    ...escapes.map((one): Option => [3, one]),
    ...inEitherCase(path),
    [3, path.toLowerCase()],
    [3, path.replace(/\/+/g, '/')],
    [4, `/${path}`],
    [4, path.replace(/^\/[^/]*/, '')],
    [4, ''],
    ...['/api', '/prod', '/dev', '/v1', '/webhooks'].map((one): Option => [5, one + path]),
  ])
}

function queriesOf(query: string): Option[] {
  if (query.length <= 1)
    return distinct([
      [0, query],
      [4, query ? '' : '?'],
    ])
  const pairs = query.slice(1).split('&')
  const nameOf = (pair: string): string => pair.split('=')[0] ?? ''
  const orders: [number, string[]][] = [
    [0, pairs],
    [1, pairs.toSorted((one, other) => byText(nameOf(one), nameOf(other)))],
    [2, pairs.toReversed()],
    ...(pairs.length <= 5 ? [...orderingsOf(pairs)] : []).map((order): [number, string[]] => [
      pairs.length <= 3 ? 3 : 6,
      order,
    ]),
    ...pairs.slice(0, 8).map((_, index): [number, string[]] => [4, pairs.toSpliced(index, 1)]),
  ]
  const written = orders.flatMap(([cost, order]): Option[] => [
    [cost, `?${order.join('&')}`],
    ...(cost > 3 ? [] : ESCAPERS).map(({ escape }): Option => [
      cost + 2,
      `?${order.map((pair) => pair.replace(/^[^=]+|(?<==).+/g, (one) => reescape(one, escape))).join('&')}`,
    ]),
  ])
  return distinct([
    ...written,
    ...inEitherCase(query),
    [1, ''],
    [4, query.replaceAll('&', '&amp;')],
    [3, query.replaceAll('+', '%20')],
    [3, query.replaceAll('%20', '+')],
  ])
}

/** Other spellings of a URL: its scheme, host, port, path and query, alone and together. */
export function* spellingsOf(url: string, fields: Fields, otherUrls: string[]): Generator<Option> {
  const [, scheme = '', user = '', host = '', port = '', path = '', query = ''] = PARTS.exec(url) ?? []
  if (!scheme) return
  const others = otherUrls.flatMap((other) => PARTS.exec(other)?.slice(3, 5).join('') ?? [])
  const claimedPort = /^\d+$/.exec(fields.header('x-forwarded-port') ?? '')?.[0]
  const hosts = distinct([
    [0, user + host],
    [1, host],
    [2, host.startsWith('www.') ? host.slice(4) : `www.${host}`],
    [3, host.toLowerCase()],
    ...['localhost', '127.0.0.1'].map((one): Option => [3, one]),
    ...['0.0.0.0', '[::1]', `${host}.`, `api.${host}`, host.replace(/^[^.]*\.(?=.*\.)/, '')].map(
      (one): Option => [5, one],
    ),
  ])
  const ports = distinct([
    [0, port],
    [1, ''],
    ...(claimedPort ? [[1, `:${claimedPort}`] as Option] : []),
    [2, ':443'],
    [2, ':80'],
    ...USUAL_PORTS.map((one, rank): Option => [rank < 4 ? 4 : 5, `:${one}`]),
  ])
  const authorities = distinct([
    ...hosts.flatMap(([cost, name]) => ports.map(([more, number]): Option => [cost + more, name + number])),
    ...[...claimedHosts(fields), ...others].flatMap((one): Option[] => [
      [1, one],
      [2, one.replace(/:\d+$/, '')],
    ]),
  ])
  const paths = pathsOf(path, fields)
  const queries = queriesOf(query)
  for (const [schemeCost, start] of [
    [0, `${scheme}://`],
    [1, scheme.toLowerCase() === 'https' ? 'http://' : 'https://'],
    [4, ''],
  ] as Option[]) {
    for (const [hostCost, authority] of authorities) {
      // A proxy changes scheme and host in one go.
      const originCost = schemeCost === 1 && hostCost > 0 ? hostCost : schemeCost + hostCost
      for (const [pathCost, route] of paths) {
        const baseCost = together(originCost, pathCost)
        for (const [queryCost, search] of baseCost <= MAX_COST ? queries : []) {
          const cost = together(baseCost, queryCost)
          if (cost > 0 && cost <= MAX_COST) yield [cost, start + authority + route + search]
        }
      }
    }
  }
  yield [3, path + query]
  for (const other of otherUrls) yield [1, other + query]
}
