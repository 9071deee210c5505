import { expect, test } from 'vitest'
import { editBody, parseEdit } from '@/lib/entries/cli/commands/trigger/edit-body'

const BODY = String.raw`{ "big": 12345678901234567890, "sum": 4000.0, "id": "\u00e9", "items": [{"n": 1}], "detail": "{\"a\":1.0}" }`
const edit = (body, given) => String(editBody(Buffer.from(body), [parseEdit(given)], () => undefined))

test.each([
  ['sum=1.50', '4000.0', '1.50'],
  ['sum=none', '4000.0', '"none"'],
  ['big=99999999999999999999', '12345678901234567890', '99999999999999999999'],
  ['id=007', '"\\u00e9"', '"007"'],
  ['id=a="$&"', '"\\u00e9"', '"a=\\"$&\\""'],
  ['id:=null', '"\\u00e9"', 'null'],
  ['items[0].n=2', '"n": 1', '"n": 2'],
  ['detail->a=2.0', '1.0', '2.0'],
])('%s changes that value, and no other byte', (given, before, after) => {
  expect(edit(BODY, given)).toBe(BODY.replace(before, () => after))
})

test('a form keeps the spelling of its other fields', () => {
  expect(edit('a=%7e+x&b=1', 'b=é &')).toBe('a=%7e+x&b=%C3%A9+%26')
})

test.each([
  [BODY, 'sum', 'Write --set sum=value'],
  [BODY, 'sum:=abc', 'not JSON'],
  [BODY, 'items.5.n=1', 'no place for'],
  [BODY, 'detail.a=1', 'write detail->a'],
  ['<xml/>', 'a=1', 'neither JSON nor a form'],
])('an edit that does not fit is refused: %#', (body, given, message) => {
  expect(() => edit(body, given)).toThrow(message)
})
