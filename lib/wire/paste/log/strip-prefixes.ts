const DATE = /(?:\d{4}[-/]\d\d[-/]\d\d|\d\d[-/]\w{2,3}[-/]\d{4}|(?:\w{3} )?[A-Z][a-z]{2} [ \d]\d)/.source
const TIME = `(?:${DATE}[T ,:]{1,2})?\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?(?: ?(?:Z|UTC|[AP]M|[+-]\\d\\d:?\\d\\d))?(?: \\d{4}(?=\\]))?`
const LEVEL = '(?:TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|LOG)'

/** Each takes at most one blank after it, since the rest may be a body's indentation. */
const PREFIXES = [
  /(?:\d{1,3}\|)?[\w.-]{1,60} {1,40}\|(?: |$)/.source, // Docker Compose, PM2, Foreman
  />(?: |$)/.source, // curl -v, quoted mail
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

/** Drops colours, and what a logger or a process manager puts before each line. */
export const stripPrefixes = (text: string): string => text.replace(COLOUR, '').replace(PREFIX, '')
