type Damage = [cost: number, words: string, damaged: string]

// prettier-ignore
const STRAYS: [text: string, name: string, costAtEnd: number, costAtStart: number][] = [
  ['\n', 'a line break', 1, 3], [' ', 'a space', 1, 1], ['\r\n', 'a Windows line break', 1, 4],
  ['\r', 'a carriage return', 1, 5], ['\t', 'a tab', 2, 2], ['\u00a0', 'a no-break space', 2, 3],
  ['\u200b', 'a zero-width space', 2, 2], ['\ufeff', 'a byte-order mark', 4, 2], ['\\n', 'a written-out \\n', 2, 7],
  ['  ', 'two spaces', 3, 3], ['\n\n', 'two line breaks', 3, 7], [' \n', 'a space and a line break', 3, 7],
  ['\\r\\n', 'a written-out \\r\\n', 4, 7], ['\\r', 'a written-out \\r', 5, 7], ['\r\n\r\n', 'two line breaks', 5, 7],
  [' \r\n', 'a space and a line break', 5, 7], ['\n ', 'a line break and a space', 5, 7],
  ['   ', 'three spaces', 5, 5], ['    ', 'four spaces', 5, 4], ['"', 'a quote', 4, 4], ["'", 'a quote', 5, 5],
  [',', 'a comma', 4, 7], [';', 'a semicolon', 4, 7], ['.', 'a full stop', 5, 7], ['%', 'a percent sign', 5, 7],
  ['=', 'an equals sign', 5, 5], ['%0A', 'an escaped line break', 5, 7], ['ï»¿', 'a misread byte-order mark', 7, 5],
  ...[...'\u200c\u200d\u200e\u200f\u2060\u00ad'].map((one): [string, string, number, number] => [one, 'an invisible character', 4, 5]),
  ...[...'\v\f\x85\x1a\u2028\u2029\u202a\u202c\u202f\u2002\u2003\u2007\u2009\u200a\u3000\u180e'].map(
    (one): [string, string, number, number] => [one, 'an invisible character', 6, 6]),
]
// prettier-ignore
const QUOTES = [['"', '"', 1], ["'", "'", 1], ['`', '`', 3], ['“', '”', 3], ['‘', '’', 4], ["b'", "'", 3], ['\\"', '\\"', 4], ['<', '>', 5], ['{', '}', 5], ['[', ']', 5], ['""', '""', 5]] as const

const code = (character: string, radix: number): string => character.charCodeAt(0).toString(radix)
const unicode = (character: string): string => `\\u${code(character, 16).padStart(4, '0')}`
const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function* escaped(secret: string): Generator<Damage> {
  const html = (pattern: RegExp, apostrophe = ''): string =>
    secret.replace(
      pattern,
      (one) => NAMED[one] ?? (one === "'" ? apostrophe : `&#x${code(one, 16).toUpperCase()};`),
    )
  for (const pattern of [/[&<>]/g, /[&<>"]/g, /&/g, /[&<]/g]) yield [2, 'HTML escapes', html(pattern)]
  for (const apostrophe of ['&#39;', '&#039;', '&#x27;', '&apos;']) {
    for (const pattern of [/[&<>"']/g, /[&<>"'/]/g, /[&<>"'`=]/g, /[&<>"'/`=]/g, /[&<>"'+]/g])
      yield [3, 'HTML escapes', html(pattern, apostrophe)]
  }
  yield [
    3,
    'HTML escapes',
    secret.replace(/[&<>"']/g, (one) => (/["']/.test(one) ? `&#${code(one, 10)};` : (NAMED[one] ?? one))),
  ]
  yield [4, 'HTML escapes, twice over', html(/[&<>"]/g).replaceAll('&', '&amp;')]
  const json = JSON.stringify(secret).slice(1, -1)
  for (const text of [
    json,
    json.replaceAll('/', '\\/'),
    secret.replaceAll('/', '\\/'),
    secret.replaceAll('\\', '\\\\'),
  ])
    yield [2, 'JSON escapes', text]
  for (const pattern of [/[&<>]/g, /[&<>=']/g, /[&<>'+`]/g, /[^ -~]/g]) {
    yield [3, 'JSON escapes', json.replace(pattern, unicode)]
    yield [3, 'JSON escapes', json.replace(pattern, (one) => unicode(one).toUpperCase().replace('U', 'u'))]
  }
  yield [3, 'JSON escapes and quotes', `"${json}"`]
  for (const pattern of [/\$/g, /[$`"\\]/g, /[$!]/g, /!/g, /[$`"\\!]/g, /[$&!]/g, /[^\w@%+=:,./-]/g, /\W/g])
    yield [3, 'shell escapes', secret.replace(pattern, '\\$&')]
  yield [3, 'shell escapes', secret.replaceAll("'", "'\\''")]
  yield [3, 'its $ doubled', secret.replaceAll('$', '$$$$')]
  yield [
    2,
    'a $NAME inside it expanded to nothing, as a shell does',
    secret.replace(/\$(?:[a-z_]\w*|\{\w+\}|[\d@*!])/gi, ''),
  ]
  yield [3, 'a $NAME inside it expanded to nothing, as a shell does', secret.replace(/\$\w+/g, '')]
  yield [3, '$$ reduced to $', secret.replaceAll('$$', '$$')]
  yield [3, 'its backslashes taken as escapes', secret.replace(/\\(.)/g, '$1')]
  yield [3, 'its backslashes taken as escapes', secret.replaceAll('\\n', '\n').replaceAll('\\t', '\t')]
  for (const mark of '#; &=') {
    const end = secret.indexOf(mark)
    if (end > 0)
      yield [
        mark === '#' ? 2 : 4,
        'its end cut off at a character that is special in a settings file',
        secret.slice(0, end),
      ]
  }
  yield [2, 'URL escapes', encodeURIComponent(Buffer.from(secret).toString())]
  yield [3, 'URL escapes', new URLSearchParams({ s: secret }).toString().slice(2)]
  yield [2, 'spaces for its plus signs', secret.replaceAll('+', ' ')]
}

function* settingLines(secret: string, providerId: string): Generator<Damage> {
  const own = providerId.toUpperCase().replaceAll('-', '_')
  const usual = ['WEBHOOK_SECRET', `${own}_WEBHOOK_SECRET`, 'SECRET', `${own}_SECRET`]
  const others = [
    'SECRET_KEY',
    'SIGNING_SECRET',
    'WEBHOOK_KEY',
    'WEBHOOK_SIGNING_SECRET',
    'HMAC_SECRET',
    'APP_SECRET',
    'API_SECRET',
    'KEY',
    'secret',
  ]
  for (const name of [...usual, ...others, ...others.map((one) => `${own}_${one}`)]) {
    for (const [index, value] of [secret, `"${secret}"`, `'${secret}'`, `${secret}\n`].entries()) {
      const cost = (usual.includes(name) ? 3 : 6) + (index > 0 ? 2 : 0)
      yield [cost, 'the NAME= of its settings line', `${name}=${value}`]
      yield [cost + 2, 'the NAME= of its settings line', `export ${name}=${value}`]
    }
  }
}

export function* damagesOf(secret: string, providerId: string): Generator<Damage> {
  for (const [text, name, costAtEnd, costAtStart] of STRAYS) {
    yield [costAtEnd, `${name} at its end`, secret + text]
    yield [costAtStart, `${name} at its start`, text + secret]
  }
  for (const [before, name] of STRAYS.slice(0, 8)) {
    for (const [after, other] of STRAYS.slice(0, 8)) {
      yield [
        before === ' ' && /^[ \n]$/.test(after) ? 3 : 6,
        `${name} at its start and ${other} at its end`,
        before + secret + after,
      ]
      yield [7, `${name} and ${other} at its end`, secret + before + after]
    }
  }
  for (const [open, close, cost] of QUOTES) {
    yield [cost, 'quotes around it', open + secret + close]
    for (const end of ['\n', '\r', '\r\n', ' ', ',', ';'])
      yield [cost + 4, 'quotes around it, and more after them', open + secret + close + end]
  }
  yield* escaped(secret)
  yield* settingLines(secret, providerId)
  yield [3, 'its letters in upper case', secret.toUpperCase()]
  yield [3, 'its letters in lower case', secret.toLowerCase()]
  yield [3, 'its = padding dropped', secret.replace(/=+$/, '')]
  yield [4, 'its = padding added', secret.padEnd(Math.ceil(secret.length / 4) * 4, '=')]
  yield [4, 'its last character lost', secret.slice(0, -1)]
  yield [4, 'its first character lost', secret.slice(1)]
  yield [5, 'a second copy after it', secret + secret]
  yield [5, '“Bearer” before it', `Bearer ${secret}`]
  for (let at = 1; at < Math.min(secret.length, 129); at++) {
    for (const [text, name] of STRAYS.slice(0, 7))
      yield [9, `${name} inside it`, secret.slice(0, at) + text + secret.slice(at)]
  }
}
