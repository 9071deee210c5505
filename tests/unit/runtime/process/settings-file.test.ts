import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readEnvFile } from '@/lib/runtime/process/settings-file'
import { scratchFolder } from '@/tests/support/command'

function read(content: string | Buffer) {
  const path = join(scratchFolder(), '.env')
  writeFileSync(path, content)
  return Object.fromEntries(readEnvFile(path, { DOMAIN: 'example.com' }))
}

const FILE = `# Hookproof
export HOOKPROOF_TOKEN = a#b=c # the admin
EMPTY=

PEM="one\\ntwo
three"
RAW='\${kept} \\n'
SUB=hooks
URL=https://\${SUB}.\${DOMAIN}`

test('a .env file reads the same however it was saved', () => {
  const forms = [
    FILE,
    `\ufeff${FILE}\n`,
    FILE.replaceAll('\n', '\r\n'),
    Buffer.from(`\ufeff${FILE}`, 'utf16le'),
  ]
  for (const form of forms) {
    expect(read(form)).toEqual({
      HOOKPROOF_TOKEN: 'a#b=c',
      EMPTY: '',
      PEM: 'one\ntwo\nthree',
      RAW: '${kept} \\n',
      SUB: 'hooks',
      URL: 'https://hooks.example.com',
    })
  }
})

test.each([
  ['A=1\nhush-hush', 'line 2: Write each setting as NAME=value'],
  ['A: hush', 'line 1: Write each setting as NAME=value'],
  ['A="hush\nB=2', 'line 1: The quote is not closed'],
  ['A="hush"hush', 'line 1: There is text after the closing quote'],
  ['A=“hush”', 'line 1: Use straight quotes'],
  ['\nA=${hush}', 'line 2: The environment variable in ${…} is not set'],
  ['A=${DOMAIN:-hush}', 'line 1: Write a variable as ${NAME}'],
  ['hookproof_token=hush', 'line 1: Write HOOKPROOF_TOKEN in capitals'],
])('%j is refused by its line, without its text', (content, message) => {
  expect(() => read(content)).toThrow(message)
  expect(() => read(content)).not.toThrow('hush')
})
