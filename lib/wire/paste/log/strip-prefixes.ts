const DATE = /(?:\d{4}[-/]\d\d[-/]\d\d|\d\d[-/]\w{2,3}[-/]\d{4}|(?:\w{3} )?[A-Z][a-z]{2} [ \d]\d)/.source
const TIME = `(?:${DATE}[T ,:]{1,2})?\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?: ?(?:Z|UTC|[AP]M|[+-]\\d\\d:?\\d\\d))?(?: \\d{4}(?=\\]))?`
const LEVEL = '(?:TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|LOG)'

/** Each takes at most one blank after it, since the rest may be a body's indentation. */
const PREFIXES = [
  /(?:\d{1,3}\|)?[\w.-]{1,60} {1,40}\|(?: |$)/.source, // Docker Compose, PM2, Foreman
  />{1,9}(?: |$)/.source, // curl -v, quoted mail
  `[A-Z], \\[${TIME} #\\d{1,9}\\] {1,2}${LEVEL} -- [^:]{0,60}: (?:\\[[\\da-f-]{8,36}\\] )?`, // Ruby
  `${TIME} {1,2}${LEVEL} \\d{1,9} --- .{1,150}? : `, // Spring Boot
  `${TIME} (?:\\[[^\\]]{1,60}\\] ${LEVEL} {1,2}\\S{1,100}|- \\S{1,60} - ${LEVEL}) - `, // Logback, Python
  `\\[Nest\\] \\d{1,9} {1,3}- [^[]{1,60}\\[\\w{1,60}\\] `,
  `${TIME}(?: [\\w.-]{1,60})? [\\w.-]{1,60}\\[[\\w.]{1,60}\\]:(?: |$)`, // Heroku, syslog
  `(?:\\[${LEVEL}\\]\\t)?${TIME}\\t[\\w-]{9,36}\\t(?:${LEVEL}\\t)?`, // AWS Lambda
  `(?:\\[${TIME}\\]|${TIME}):?(?:[ \\t]|$)`,
  `${LEVEL}:[\\w.]{1,60}:`, // Python
  `(?:\\[${LEVEL}\\]:?|(?:\\w{1,20}\\.)?${LEVEL}(?: in \\w{1,60})?:?|(?:info|debug|warn|error):)[ \\t]`,
]
const PREFIX = new RegExp(`^(?:${PREFIXES.join('|')}){1,4}`, 'gm')
// eslint-disable-next-line no-control-regex
const COLOUR = /\x1b\[[\d;]{0,20}m/g

/** Markdown's `**Name:** value`, where the value may be inline code. */
const BOLD_LABEL = /^(?:[-*] )?\*\*([\w -]{1,60}):?\*\*:?(?: `([^`\n]*)`)?/gm

/** A closing brace or an everyday header starts its line, so whatever stands before one is a prefix. */
const PREFIXED_LINE =
  /^([^\s"'{<][^\n"'{]{0,200}?)(?:(?<=\])|[ \t]{1,40})(?:\}[ \t]{0,9}\r?$|(?:content-type|user-agent|host): )/im
const MAX_SAMPLE_BYTES = 64 * 1024
const MIN_PREFIXED_LINES = 3

/** Drops a prefix that is not listed above, from the lines that have it with any digits. */
function stripRepeatedPrefix(text: string): string {
  const sample = text.slice(0, MAX_SAMPLE_BYTES)
  const prefix = PREFIXED_LINE.exec(sample)?.[1]
  if (!prefix) return text
  const pattern = prefix.replace(/[^\w ]/g, '\\$&').replace(/\d/g, '\\d')
  const lines = [...sample.matchAll(new RegExp(`^${pattern}([ \\t]{0,40})\\S`, 'gm'))]
  if (lines.length < MIN_PREFIXED_LINES) return text
  // Blanks beyond those that every line has are a body's indentation.
  const blanks = Math.min(...lines.map(([, gap = '']) => gap.length))
  return text.replace(new RegExp(`^${pattern}[ \\t]{0,${blanks}}`, 'gm'), '')
}

/** Drops colours, bold type, and what a logger or a process manager puts before each line. */
export function stripPrefixes(text: string): string {
  const plain = text.replace(COLOUR, '').replace(PREFIX, '').replace(BOLD_LABEL, '$1:$2')
  return stripRepeatedPrefix(plain)
}
