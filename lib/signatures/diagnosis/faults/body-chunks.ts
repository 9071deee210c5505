import { isAscii, isUtf8 } from 'node:buffer'
import type { BareFault } from '../fault'
import { defineBodyKind } from './body-kind'

const USUAL_CHUNK_BYTES = [65_536, 16_384, 8192, 4096, 2048, 1024, 1460, 1448, 1000, 512]
const SMALL_CHUNK_BYTES = Array.from({ length: 256 }, (_, index) => 256 - index)
const MAX_PAIRED_CUTS = 40
const MAX_CUTS = 2000

const isInsideCharacter = (byte = 0): boolean => (byte & 0xc0) === 0x80

function decodeInChunks(body: Buffer, cuts: number[]): Buffer {
  return Buffer.from([0, ...cuts].map((start, index) => body.toString('utf8', start, cuts[index])).join(''))
}

export const bodyChunks = defineBodyKind({
  code: 'body_chunks',
  step: 'charset',
  label: 'chunks decoded one by one',
  effort: 3,
  fix: { app: 'Collect the chunks as bytes and join them with Buffer.concat, not with += on a string.' },
  *generate({ start: { body }, subject }) {
    if (subject !== 'app') return
    for (const size of USUAL_CHUNK_BYTES.slice(0, 6).filter((one) => one < body.length)) {
      yield {
        cost: 5,
        detail: `only the first ${size} bytes of the body`,
        body: (one) => one.subarray(0, size),
      }
    }
    if (isAscii(body) || !isUtf8(body)) return
    const fault = (cost: number, where: string, cuts: () => number[]): BareFault => ({
      cost,
      detail: `the body decoded chunk by chunk, which broke a character ${where}`,
      body: (one) => (one === body ? decodeInChunks(body, cuts()) : null),
    })
    const inside: number[] = []
    for (let at = 1; at < body.length && inside.length < MAX_CUTS * 100; at++)
      if (isInsideCharacter(body[at])) inside.push(at)
    for (const [rank, at] of inside.slice(0, MAX_CUTS).entries())
      yield fault(rank < 4 ? 3 : 6, `at byte ${at}`, () => [at])
    for (const size of [...USUAL_CHUNK_BYTES, ...SMALL_CHUNK_BYTES].filter((one) => one < body.length)) {
      const cuts = inside.filter((at) => at % size === 0)
      if (cuts.length > 0)
        yield fault(size >= 1024 ? 3 : 6, `wherever a chunk of ${size} bytes ended`, () => cuts)
    }
    const few = inside.length <= MAX_PAIRED_CUTS ? inside : []
    for (const [index, first] of few.entries()) {
      for (const second of few.slice(index + 1))
        yield fault(8, `at bytes ${first} and ${second}`, () => [first, second])
    }
    // The headers fill a part of the first read, so later cuts can fall anywhere.
    for (const at of inside.filter((one) => one > 60_000 && one < 65_536).slice(0, MAX_CUTS)) {
      yield fault(7, `at byte ${at}`, () => inside.filter((other) => other % 65_536 === at))
    }
  },
})
