import type { HeaderPair } from '@/lib/wire/request'
import type { Fields } from '../scheme/fields'
import type { Duplicates, Scheme } from '../scheme/scheme'
import type { Check } from './check'
import type { AmountDecimals } from './minor-units'
import type { PaymentChooser, PaymentFields } from './payment'
import type { Retries } from './retries'

export const EVIDENCE_LEVELS = ['vector', 'sdk', 'docs', 'third-party'] as const
export const REGIONS = [
  'Worldwide',
  'Africa and the Middle East',
  'Asia and the Pacific',
  'Europe',
  'Latin America',
  'North America',
] as const

/** The options that are kept as keys, and never shown. */
export const OPTION_KINDS = ['privateKey', 'verifyToken', 'hashIv', 'apiV3Key'] as const
export type OptionKind = (typeof OPTION_KINDS)[number]

export interface Reply {
  status: number
  headers: HeaderPair[]
  body: string
}

/** What a sample is built from. Every id is fresh. */
export interface SampleSeed {
  event: string
  uuid: string
  newUuid: () => string
  /** Random letters and digits. */
  token: (length: number) => string
  digits: (length: number) => string
  atMs: number
  seconds: number
  iso: string
}

export interface SampleContent {
  /** A string is sent as it is, URLSearchParams as a form, anything else as JSON. */
  body: string | object
  /** POST unless given. */
  method?: 'GET'
  headers?: Record<string, string>
  query?: Record<string, string>
}

export interface Handshake {
  text: string
  /** What vouches for it: the usual signature, a token in this query parameter, or nothing. */
  proof: 'signature' | { verifyTokenQuery: string } | 'none'
  /** Many senders check a URL in this way, so it does not point to this provider. */
  isCommon?: boolean
  matches: (fields: Fields) => boolean
  /** The endpoint's newest key of this kind is then the `secret` of `answer`, and null means that a setting is missing. */
  answersWith?: 'verify' | 'verifyToken'
  /** `secret` is the one that verified the request, if any did. Null leaves the usual acknowledgement. */
  answer: (fields: Fields, secret: string | null) => Reply | null
}

export interface Provider {
  id: string
  name: string
  isCore: boolean
  /** Where a provider of payments or shops is at home. Other services have none. */
  region: (typeof REGIONS)[number] | null
  /** Its main markets, by which a user can find it. */
  countries: string[]
  docsUrl: string | null
  /** The strongest thing that the scheme was checked against, and what rests on less. */
  evidence: { level: (typeof EVIDENCE_LEVELS)[number]; note: string } | null
  /** Null for `none`, and for `custom` until it is resolved. */
  scheme: Scheme | null
  /** Other forms that the provider sends. A delivery is valid under any of them. */
  variants: Scheme[]
  /** Switches of an endpoint, each of which changes the scheme. */
  choices: {
    name: 'signsPlaintext' | 'signsTimestamp'
    label: string
    help: string
    scheme: Partial<Scheme>
  }[]
  /** Further values of an endpoint. The secret ones are kept as keys. */
  textOptions: {
    name: 'webhookId' | 'publicKey' | 'method' | OptionKind
    /** The values that it can have, each with the forms that then replace the provider's. */
    forms?: Record<string, [Scheme, ...Scheme[]]>
    label: string
    help: string
    isSecret: boolean
    isRequired: boolean
  }[]
  secret: {
    label: string
    hint: string
    /** Who makes up the secret. One that Hookproof generates is of use only where the user does. */
    issuer: 'provider' | 'user'
    shape?: { pattern: RegExp; text: string }
    /** Other credentials that get pasted in its place. `text` completes "This looks like …". */
    lookalikes?: { pattern: RegExp; text: string }[]
    defaultKey?: string
  } | null
  setup: string[]
  /** Templates, here and below. The first that has all its values counts, so signed ones come first. */
  eventId: string[]
  eventType: string[]
  /** Where the type's field varies, the first value of this shape is preferred. */
  eventTypeShape?: RegExp
  /** Headers that repeat a field of the body, with its JSON path. They follow the body when it is edited. */
  echoes: Record<string, string>
  duplicates: Duplicates
  payment: PaymentFields | PaymentChooser
  /** Set if amounts are in minor units. */
  amountDecimals?: AmountDecimals
  /** What the provider counts as received. */
  acknowledge: {
    status: '2xx' | number[] | { from: number; to: number }
    body?: string
    /** The body then need only stand within this many characters from the start. */
    bodyWithinChars?: number
    withinSeconds?: number
  }
  /** What Hookproof answers, where an empty 200 (or the body above) is not right. */
  reply?: Reply
  /** The answer to a valid delivery, where that is signed too. Null leaves the usual one. */
  receipt?: (fields: Fields, secret: string, atMs: number) => Reply | null
  /** The vendor's own way to verify, which is named where no handler code can be generated. */
  sdk?: string
  retries: Retries
  addressPresets: { label: string; addresses: string[] }[]
  urlRule?: 'https' | 'public-https'
  handshake?: Handshake
  /** Why this provider may send no signature. */
  unsignedHint?: string
  warnings?: (fields: Fields) => Check[]
  isTest?: (fields: Fields) => boolean
  /** Headers, besides the scheme's, that point to this provider. */
  ownHeaders: string[]
  /** Templates whose values point to this provider, where headers alone do not. */
  marks: Record<string, RegExp>
  sample: { events: string[]; build: (seed: SampleSeed) => SampleContent }
}

type Declaration = Pick<
  Provider,
  'id' | 'name' | 'docsUrl' | 'evidence' | 'scheme' | 'secret' | 'setup' | 'sample'
> &
  Partial<Provider>

export function defineProvider(declaration: Declaration): Provider {
  return {
    isCore: false,
    region: null,
    countries: [],
    variants: [],
    choices: [],
    textOptions: [],
    eventId: [],
    eventType: [],
    echoes: {},
    duplicates: {},
    payment: {},
    acknowledge: { status: '2xx' },
    retries: { certainty: 'unknown', seconds: [], text: 'Not recorded here; see the provider’s docs.' },
    addressPresets: [],
    ownHeaders: [],
    marks: {},
    ...declaration,
  }
}

/** The main scheme, then its variants. */
export function schemesOf({ scheme, variants }: Provider): Scheme[] {
  return scheme ? [scheme, ...variants] : []
}
