export const library = String.raw`
function isStale(seconds) {
  return Math.abs(Date.now() / 1000 - seconds) > TOLERANCE_SECONDS
}

function toSeconds(timestamp) {
  const value = toNumber(timestamp)
  return value >= 1e12 ? value / 1000 : value
}

function toNumber(text) {
  return /^\d{1,19}$/.test(text) ? Number(text) : 0
}

function isoToSeconds(text) {
  return Date.parse(/(Z|[+-]\d\d:?\d\d)$/i.test(text) ? text : text + 'Z') / 1000 || 0
}

function findEntry(entries, prefix) {
  return entries.find((entry) => entry.startsWith(prefix))?.slice(prefix.length) ?? ''
}

function afterPrefix(text, prefix) {
  return text.startsWith(prefix) ? text.slice(prefix.length) : ''
}

function removePrefix(text, prefix) {
  return text.startsWith(prefix) ? text.slice(prefix.length) : text
}

/** Leaves the parts out when one of them has no value. */
function optional(...parts) {
  return parts.includes('') ? '' : parts.join('')
}

function queryValue(request, name) {
  return new URLSearchParams(/\?.*/.exec(request.url)?.[0]).get(name) ?? ''
}

function formValue(request, name) {
  return new URLSearchParams(request.body.toString()).get(name) ?? ''
}

/** Each name with each of its distinct values, both sorted. */
function sortedForm(body) {
  const values = new Map()
  for (const [name, value] of new URLSearchParams(body.toString())) {
    values.set(name, (values.get(name) ?? new Set()).add(value))
  }
  return [...values.keys()]
    .sort()
    .flatMap((name) => [...values.get(name)].sort().map((value) => name + value))
    .join('')
}

function hostOf(url) {
  return /^\w+:\/\/([^/?]*)/.exec(url)?.[1] ?? ''
}

function pathOf(url) {
  return url.replace(/^\w+:\/\/[^/?]*/, '') || '/'
}

function unescapeUrl(url) {
  return url.replace(/%(3[ABF]|2[14789ACF]|40)/gi, (escape) => decodeURIComponent(escape))
}

/** Numbers become strings first, because JSON.parse would not keep them as they were signed. */
function parseJson(bytes) {
  try {
    const quote = (token, number) => (number ? JSON.stringify(number) : token)
    return JSON.parse(bytes.toString().replace(/\x22(?:[^\x22\\]|\\.)*\x22?|(-?\d[\d.eE+-]*)/g, quote))
  } catch {
    return null
  }
}

function jsonItems(root, listPath, itemPath) {
  const list = jsonAt(root, listPath)
  return Array.isArray(list) ? list.map((element) => jsonAt(element, itemPath)) : []
}

function jsonText(root, path) {
  const value = jsonAt(root, path)
  return typeof value === 'string' || typeof value === 'boolean' ? String(value) : ''
}

function jsonAt(root, path) {
  return path ? path.split('.').reduce((node, step) => node?.[step], root) : root
}

function toJson(...namesAndValues) {
  const object = {}
  for (let i = 0; i < namesAndValues.length; i += 2) object[namesAndValues[i]] = namesAndValues[i + 1]
  return JSON.stringify(object)
}

async function decrypt(body, privateKey) {
  const key = crypto.createPrivateKey(privateKey)
  const token = jsonText(parseJson(body), 'payload') || body.toString().trim()
  try {
    const { plaintext } = await compactDecrypt(token, key, { keyManagementAlgorithms: ['RSA-OAEP-256'] })
    return Buffer.from(plaintext)
  } catch {
    return Buffer.alloc(0)
  }
}

function verifyPss(hash, key, message, signature) {
  const padding = crypto.constants.RSA_PKCS1_PSS_PADDING
  return crypto.verify(hash, message, { key: publicKey(key), padding }, signature)
}

function verifyEd25519(key, message, signature) {
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: key.subarray(-32).toString('base64url') }
  return crypto.verify(null, message, crypto.createPublicKey({ key: jwk, format: 'jwk' }), signature)
}

function publicKey(der) {
  try {
    return crypto.createPublicKey({ key: der, format: 'der', type: 'spki' })
  } catch {
    return new crypto.X509Certificate(der).publicKey
  }
}

/** From PEM, base64 or hex. */
function keyBytes(text) {
  const bare = (text.split('-----')[2] ?? text).replace(/\s/g, '')
  return /^[\da-f]+$/i.test(bare) ? fromHex(bare) : fromBase64(bare)
}

// Buffer.from skips what it cannot read, so the text is checked first.
function fromHex(text) {
  return Buffer.from(/^([\da-f]{2})+$/i.test(text) ? text : '', 'hex')
}

// Buffer.from skips what it cannot read, so the text is checked first.
function fromBase64(text) {
  return Buffer.from(/^[A-Za-z\d+/]+={0,2}$/.test(text) ? text : '', 'base64')
}

function fromBase64Url(text) {
  return Buffer.from(/^[\w-]+={0,2}$/.test(text) ? text : '', 'base64url')
}

/** Takes the same time wherever the two differ. */
function safeEqual(given, expected) {
  return given.length === expected.length && crypto.timingSafeEqual(given, expected)
}
`
