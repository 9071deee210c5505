// The whole public surface of `hookproof/verify`. It imports nothing, so the package ships it as its declarations.

export type Verdict = 'valid' | 'handshake' | 'unchecked' | 'unsigned' | 'malformed' | 'mismatch' | 'stale'

/** A place in a request. Set one; `json` is a dotted path such as `data.0.id`, and `data->id` reads inside a value. */
export interface Place {
  header?: string
  json?: string
  form?: string
  query?: string
}

/** The JSON that the dashboard's scheme editor shows. */
export interface CustomScheme {
  algorithm:
    | `hmac-${'sha256' | 'sha512' | 'sha384' | 'sha1' | 'md5' | 'sha3-256'}`
    | ('sha256' | 'sha512' | 'sha384' | 'sha1' | 'md5' | 'sha3-256')
    | `rsa-${'sha256' | 'sha512' | 'sha384' | 'sha1' | 'pss-sha256' | 'pss-sha512'}`
    | `ecdsa-${'sha256' | 'sha384' | 'sha512' | 'sha1'}`
    | 'aes-gcm'
    | 'ed25519'
    | 'token'
  key?: {
    encoding: 'text' | 'hex' | 'base64'
    prefix?: string
    withoutPrefix?: 'decode' | 'text' | 'refuse'
    derive?: {
      by: 'trim' | 'nfkd' | 'md5' | 'sha1' | 'sha256' | 'sha512' | 'aes-128-cbc' | 'des-ede3-cbc'
      of?: string[]
      as?: 'hex' | 'base64'
    }
  }
  signature: Place & {
    encoding: 'hex' | 'base64' | 'base64url' | 'text'
    prefix?: string
    prefixOptional?: boolean
    separator?: string
    prefixOption?: 'publicKey'
    otherEntries?: string[]
    wrapper?: { encoding: 'base64'; json?: string }
    anyAlphabet?: boolean
    style?: 'upperCase' | 'padded'
  }
  timestamp?: Place & {
    entry?: string
    position?: 'first' | 'last'
    unit: 's' | 'ms' | 'auto' | 'iso' | 'http'
    allowsFuture?: boolean
    toleranceSeconds?: number | null
  }
  /** A template such as `{timestamp}.{body}`. */
  message: string
  /** What `{fields}` gives. */
  fields?: {
    from: 'form' | 'query' | 'json' | 'header'
    path?: string
    prefix?: string
    listedIn?: Place
    except?: string[]
    empty?: 'keep' | 'drop'
    emptyWords?: string[]
    nulls?: 'empty' | 'word' | 'drop'
    booleans?: 'words' | 'digits'
    nested?: 'json' | 'sortedJson' | 'flatten' | 'drop'
    pathJoiner?: string
    doublesJoiner?: boolean
    order: 'sorted' | 'ignoreCase' | 'natural' | 'levels' | 'sent' | 'grouped'
    pair: string
    joiner: string
  }
  escape?: ('lower' | 'upper' | 'underscores' | `${'url' | 'uri' | 'form' | 'php' | 'dotNet'}Encode`)[]
  jws?: {
    header?: Record<string, string>
    claims?: Record<string, string>
    idClaim?: string
    chain?: { leafExtension: string; intermediateExtension: string }
    nested?: string[]
  }
  httpSignature?: { components: string[] }
  cipher?: {
    json?: string
    encoding: 'hex' | 'base64'
    iv: Place & { encoding: 'text' | 'hex' | 'base64' }
    associatedData?: Place
    keyOption?: 'apiV3Key'
  }
  when?: Place & { equals?: string }
  unless?: Place & { equals?: string }
  slashVariants?: boolean
  bodyDigest?: Place & { hash: 'sha256' | 'sha512'; encoding: 'hex' | 'base64' }
  urlVariants?: boolean
  items?: string
  encryption?: 'jwe'
  eventId?: string
  eventType?: string
  /** Only a server looks for duplicates, so this has no effect here. */
  duplicates?: { idIsUnique?: boolean; uniqueValues?: string[]; ignore?: Place[]; windowSeconds?: number }
}

/** A `Headers`, a `Map`, pairs, Node's `req.headers` or `req.rawHeaders`, or a plain object. */
export type HeadersLike =
  | Iterable<readonly [string, string]>
  | readonly string[]
  | Record<string, string | number | readonly string[] | undefined>

/** The raw bytes. A string stands for its UTF-8. */
export type BodyLike = Uint8Array | ArrayBuffer | string

export interface Settings {
  /** A provider's id, such as `stripe`, or a scheme of your own. */
  provider: string | CustomScheme
  options?: {
    /** UPay: the RSA private key that the body is encrypted to. */
    privateKey?: string
    /** PayPal. */
    webhookId?: string
    /** Meta and eBay. */
    verifyToken?: string
    /** Braintree. */
    publicKey?: string
    /** ECPay. */
    hashIv?: string
    /** WeChat Pay: the key that opens the resource. */
    apiV3Key?: string
    /** Vonage. */
    method?: 'md5hash' | 'md5' | 'sha1' | 'sha256' | 'sha512'
    /** UPay. */
    signsPlaintext?: boolean
    /** WiPay. */
    signsTimestamp?: boolean
  }
  /** POST unless given. */
  method?: string
  /** The URL that the sender calls. A path and query will do, unless the provider signs the URL. */
  url?: string
  /** The time of arrival, or of signing. Now, unless given. */
  at?: Date | number
}

export interface VerifyInput extends Settings {
  /** The shared secret or public key; several during a rotation. Only Ubiqpay, whose key is built in, needs none. */
  secret?: string | readonly (string | undefined)[]
  headers: HeadersLike
  body: BodyLike
  /** The provider's own, unless given. */
  toleranceSeconds?: number
}

interface Judged {
  /** A stable code, such as `signature_mismatch`. */
  reason: string
  /** The reason in a sentence, for your log. */
  message: string
  /** What to answer: the provider's acknowledgement, the answer to its URL check, or 401. */
  reply: { status: number; headers: Record<string, string>; body: string }
}

export interface Accepted extends Judged {
  ok: true
  verdict: 'valid'
  /** The body, decrypted if the provider encrypts. */
  payload: Buffer
  eventId: string | null
  eventType: string | null
  signedAt: Date | null
  /** Which of the secrets matched. Null for a built-in key. */
  secretIndex: number | null
}

/** Not an event to act on. A `handshake` is no failure: send its reply. */
export interface NotAccepted extends Judged {
  ok: false
  verdict: Exclude<Verdict, 'valid'>
}

export interface SignInput extends Settings {
  /** The shared secret. Where the provider signs with a private key, a private key of your own. */
  secret: string
  /** Without one, a sample event of the provider. If the provider encrypts, the plaintext. */
  body?: BodyLike
  headers?: HeadersLike
}

/** Fits both `fetch(signed.url, signed)` and `verify({ provider, secret, ...signed })`. */
export interface Signed {
  method: string
  url: string
  headers: Record<string, string>
  body: Buffer<ArrayBuffer>
}

export interface DiagnoseInput extends VerifyInput {
  /** The signature that your own code computed, to learn what it hashed. */
  appSignature?: string
}

export interface Finding {
  code: string
  area: string
  /** The supposed fault reproduces the signature exactly. Anything else is a suspicion. */
  proven: boolean
  summary: string
  fix: string
  /** Whether it is about the request's signature or about `appSignature`. */
  subject: 'request' | 'app'
  notes?: string[]
}

export interface PasteInput extends Omit<DiagnoseInput, 'headers' | 'body' | 'method'> {
  /** A request as a log, a provider's page, another tool's export, raw HTTP or a curl command shows it. */
  paste: string | Uint8Array
}

export interface PasteDiagnosis {
  verdict: Verdict
  findings: Finding[]
  /** What was recognised, such as "an AWS Lambda event". */
  form: string
  /** What became of the body's bytes in the copy. */
  bodyState: 'exact' | 'unconfirmed' | 'altered' | 'rebuilt' | 'incomplete'
  /** What was undone or assumed, a sentence each. */
  notes: string[]
  /** The request that was judged. It fits `verify`. */
  request: { method: string; url: string; headers: [string, string][]; body: Buffer }
}

/**
 * Reads a copied request, restores what the copy lost, and diagnoses it. It is for debugging, never for a live handler.
 * It rejects with an error named PasteError if the copy holds too little.
 */
export declare function diagnosePaste(input: PasteInput): Promise<PasteDiagnosis>

/** Judges a request. It rejects only for a mistake in the call, with a TypeError, and never for what a sender sent. */
export declare function verify(input: VerifyInput): Promise<Accepted | NotAccepted>

/** Signs a request as the provider would, for tests. */
export declare function sign(input: SignInput): Promise<Signed>

/** Says why a signature fails, proven causes first. It searches on the calling thread: keep it out of a live handler. */
export declare function diagnose(input: DiagnoseInput): Promise<Finding[]>
