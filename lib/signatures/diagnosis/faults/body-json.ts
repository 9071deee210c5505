import { MAX_PAIRED_COST } from '../combinations'
import { listOf } from '../words'
import { defineBodyKind } from './body-kind'
import { layoutsOf } from './json/layouts'
import { numberStylesOf } from './json/number-styles'
import { parseJson } from './json/parse-json'
import { stringStylesOf } from './json/string-styles'
import { structuresOf } from './json/structures'
import { ANY, type Style } from './json/style'
import { writeJson } from './json/write-json'

const MAX_COST = 10
/** Above this size, writing rare styles would crowd out likelier pairs of faults. */
const SMALL_BYTES = 2048
/** Above this size, the budget ends before rare styles are reached, so they are not prepared. */
const LARGE_BYTES = 256 * 1024

/** The traits chosen so far. */
interface Mix {
  sum: number
  most: number
  count: number
  writers: number
}

const NO_TRAITS: Mix = { sum: 0, most: 0, count: 0, writers: ANY }

const add = ({ sum, most, count, writers }: Mix, style: Style<unknown>): Mix => ({
  sum: sum + style.cost,
  most: Math.max(most, style.cost),
  count: count + Math.sign(style.cost),
  writers: writers & style.writers,
})

/** Traits of one serialiser come together, and any others only by chance. It never falls as traits are added. */
const costOf = ({ sum, most, count, writers }: Mix): number =>
  writers ? most + Math.max(count - 2, 0) : sum + Math.max(count - 1, 0) * 2

export const bodyJson = defineBodyKind({
  code: 'body_json',
  step: 'content',
  label: 'JSON written by another serialiser',
  effort: 7,
  fix: {
    request:
      'Something parses the JSON and writes it anew after it is signed: make the sender, relay or gateway pass on the signed bytes.',
    app: 'Hash the raw bytes of the request, not JSON that was parsed and written anew; in Express, use express.raw() on this route.',
  },
  *generate({ start }) {
    const json = parseJson(start.body)
    if (!json) return
    const maxTraitCost = start.body.length > LARGE_BYTES ? 2 : MAX_COST
    const layouts = layoutsOf(json, maxTraitCost)
    const strings = stringStylesOf(json)
    const numbers = numberStylesOf(json)
    const delay = start.body.length > SMALL_BYTES ? 2 : 0
    const fits = (mix: Mix): boolean => costOf(mix) + delay <= MAX_COST
    for (const structure of structuresOf(json, maxTraitCost)) {
      for (const number of numbers) {
        const shape = add(add(NO_TRAITS, structure), number)
        if (!fits(shape)) continue
        for (const layout of layouts) {
          const laidOut = add(shape, layout)
          // The body's own whitespace fits only its own structure.
          if (!fits(laidOut) || (!layout.value && structure.cost > 0)) continue
          for (const string of strings) {
            const mix = add(laidOut, string)
            const cost = costOf(mix)
            if (cost === 0 || !fits(mix)) continue
            const changed = (): string[] =>
              [layout, structure, string, number].filter((style) => style.cost > 0).map(({ words }) => words)
            const traits = { layout: layout.value, keepsEdges: layout.cost === 0 }
            yield {
              cost: cost > MAX_PAIRED_COST ? cost + delay : cost,
              detail: () => `the same JSON in other bytes: ${listOf(changed())}`,
              body: () =>
                writeJson(json, {
                  ...traits,
                  root: structure.value(),
                  strings: string.value(),
                  numbers: number.value(),
                }),
            }
          }
        }
      }
    }
  },
})
