// The ways to make a signature of a draft: where the secret goes, what is escaped, and the algorithm.
import { hash } from 'node:crypto'
import { ALGORITHMS, algorithms } from '../scheme/algorithm'
import { checkDigest } from '../scheme/digest'
import { applyFilters } from '../scheme/filters'
import { decodeKey } from '../scheme/key'
import type { Scheme } from '../scheme/scheme'
import { escapeText, type Filter } from '../scheme/template'
import { SEPARATOR_COSTS, type DraftGroup } from './draft'
import { findKeys } from './find-keys'

type Costed<Value> = [cost: number, value: Value]
type Style = Pick<DraftGroup, 'separator' | 'equals' | 'holdsSecret'>
/** Text before and after the draft, in which SECRET marks the secret's place. */
type Frame = [before: string, after: string]

export interface SecretUse {
  fits: (draft: string) => boolean
  describe: (message: string) => Pick<Scheme, 'algorithm' | 'key' | 'message' | 'escape'>
}

interface Signer {
  cost: number
  rule: Pick<Scheme, 'algorithm' | 'key'>
  fits: (message: string) => boolean
}

const MAX_COST = 12
const SECRET = '\0'
// prettier-ignore
const SECRET_NAMES: Costed<string>[] = [
  [0, 'key'], [2, 'secret'],
  ...`secret_key secretKey secretkey SecretKey app_secret appSecret appsecret app_key appKey appkey api_key apiKey apikey
    api_secret apiSecret salt password Password passphrase token sign_key signKey private_key privateKey merchant_key
    merchantKey client_secret hash_key HashKey accessKey Key KEY Secret SECRET`.split(/\s+/).map((name): Costed<string> => [5, name]),
]
// prettier-ignore
const SECRET_FILTERS: Costed<Filter[]>[] = [
  [0, []], [4, ['md5']], [5, ['md5', 'upper']], [5, ['sha1']], [5, ['sha256']], [6, ['sha512']], [6, ['upper']], [7, ['base64']],
]
// prettier-ignore
const ESCAPES: Costed<NonNullable<Scheme['escape']>>[] = [
  [0, []], [4, ['upper']], [4, ['lower']], [6, ['phpEncode']], [6, ['urlEncode']], [7, ['uriEncode']], [7, ['formEncode']],
  [6, ['dotNetEncode', 'lower']], [7, ['phpEncode', 'lower']], [8, ['uriEncode', 'lower']],
]

function findSigners(secret: string, signature: Buffer): Signer[] {
  const hex = signature.toString('hex')
  const rarity = ({ algorithm }: Signer['rule']): number => (/sha3-|pss/.test(algorithm) ? 4 : 0)
  const plain = ALGORITHMS.flatMap((algorithm): Signer[] => {
    const { family, signatureBytes, hash: name } = algorithms[algorithm]
    if (family !== 'hash' || signatureBytes !== signature.length) return []
    return [
      { cost: rarity({ algorithm }), rule: { algorithm }, fits: (message) => hash(name, message) === hex },
    ]
  })
  const keyings = findKeys([secret], signature).flatMap(({ rule }): Costed<Signer['rule']>[] => {
    if (rule.key || !algorithms[rule.algorithm].isShared) return [[rule.key ? 2 : 0, rule]]
    const derived = (['sha256', 'sha1', 'md5', 'sha512'] as const).flatMap((by) => [
      { by },
      { by, as: 'hex' as const },
    ])
    return [
      [0, rule],
      ...derived.map((derive): Costed<Signer['rule']> => [6, { ...rule, key: { encoding: 'text', derive } }]),
    ]
  })
  const keyed = keyings.flatMap(([cost, rule]): Signer[] => {
    const key = decodeKey(rule, secret)
    if (!key) return []
    const fits = (message: string): boolean =>
      checkDigest(rule.algorithm, key, [Buffer.from(message)], [signature])
    return [{ cost: cost + rarity(rule), rule, fits }]
  })
  return [...plain, ...keyed]
}

function* framesOf({ separator, equals, holdsSecret }: Style): Generator<Costed<Frame>> {
  yield [0, ['', '']]
  if (separator) {
    yield [3, ['', separator]]
    yield [5, [separator, '']]
    yield [5, [separator, separator]]
  }
  if (holdsSecret) return
  for (const [glue] of SEPARATOR_COSTS) {
    const cost = glue === separator ? 0 : glue === '' ? 1 : 6
    yield [cost, ['', glue + SECRET]]
    yield [cost + 1, [SECRET + glue, '']]
    yield [cost + 2, [SECRET + glue, glue + SECRET]]
  }
  if (separator) {
    yield [4, [separator, SECRET]]
    yield [5, ['', separator + SECRET + separator]]
    yield [5, [SECRET + separator, separator]]
  }
  for (const [nameCost, name] of SECRET_NAMES) {
    const cost = nameCost + (equals === null ? 5 : 0)
    const pair = name + (equals ?? '=') + SECRET
    yield [cost, ['', separator + pair]]
    yield [cost + 2, [pair + separator, '']]
    if (separator) yield [cost + 4, ['', pair]]
    if (separator !== '&') yield [cost + 4, ['', `&${name}=${SECRET}`]]
  }
}

function useOf(
  signer: Signer,
  frame: Frame,
  secret: string,
  filters: Filter[],
  escape: NonNullable<Scheme['escape']>,
): SecretUse {
  const written = applyFilters(secret, filters).toString()
  const [before = '', after = ''] = frame.map((text) => text.split(SECRET).join(written))
  const placeholder = `{${['secret', ...filters].join('|')}}`
  return {
    fits: (draft) => signer.fits(applyFilters(before + draft + after, escape).toString()),
    describe(message) {
      const [start, end] = frame.map((text) => text.split(SECRET).map(escapeText).join(placeholder))
      return { ...signer.rule, message: `${start}${message}${end}`, ...(escape.length > 0 && { escape }) }
    },
  }
}

/** Gives the uses of the secret that go with a style of draft and have exactly this cost. */
export function secretUses(secret: string, signature: Buffer): (style: Style, cost: number) => SecretUse[] {
  const signers = findSigners(secret, signature)

  function* build(style: Style, cost: number): Generator<SecretUse> {
    for (const [frameCost, frame] of framesOf(style)) {
      const isInFrame = frame.some((text) => text.includes(SECRET))
      const isInMessage = isInFrame || style.holdsSecret
      for (const signer of frameCost > cost ? [] : signers) {
        const { family } = algorithms[signer.rule.algorithm]
        // A plain hash needs the secret in its message. An HMAC seldom has it there, and then as the text that keys it.
        if (isInMessage ? family !== 'hash' && (family !== 'hmac' || signer.rule.key) : family === 'hash')
          continue
        const left = cost - frameCost - signer.cost - (isInMessage && family === 'hmac' ? 3 : 0)
        for (const [filterCost, filters] of isInFrame ? SECRET_FILTERS : SECRET_FILTERS.slice(0, 1))
          for (const [escapeCost, escape] of ESCAPES)
            if (filterCost + escapeCost === left) yield useOf(signer, frame, secret, filters, escape)
      }
    }
  }

  const built = new Map<string, SecretUse[]>()
  return (style, cost) => {
    if (cost < 0 || cost > MAX_COST) return []
    const key = `${cost} ${style.holdsSecret} ${style.equals} ${style.separator}`
    const uses = built.get(key) ?? [...build(style, cost)]
    built.set(key, uses)
    return uses
  }
}
