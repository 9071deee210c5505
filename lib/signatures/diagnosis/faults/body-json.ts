import { MAX_LONG_SHOT_BYTES, MAX_PAIRED_COST } from '../combinations'
import type { SearchedKind } from '../fault'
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
const RARE_DELAY = 3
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

/** A mix is rare unless it is an everyday one, or one trait with at most one everyday trait beside it. */
const isRare = (mix: Mix): boolean =>
  costOf(mix) > MAX_PAIRED_COST || (costOf(mix) > 2 && mix.sum > mix.most + 1)

const kind = defineBodyKind({
  code: 'body_json',
  step: 'content',
  label: 'JSON written by another serialiser',
  effort: 7,
  fix: {
    request:
      'Find what parses and re-serialises the JSON (the sender, a relay or a gateway), and make it pass on the signed bytes.',
    app: 'Hash the raw bytes of the request, not the parsed JSON. In Express, use express.raw() on this route.',
  },
  *generate({ start, provider, maxFaultCost = MAX_COST }) {
    const json = parseJson(start.body)
    if (!json) return
    const delay = start.body.length > SMALL_BYTES ? RARE_DELAY : 0
    const reachedCost = start.body.length > MAX_LONG_SHOT_BYTES ? MAX_PAIRED_COST : MAX_COST - delay
    const maxCost = Math.min(reachedCost, maxFaultCost)
    const maxTraitCost = start.body.length > LARGE_BYTES ? Math.min(2, maxCost) : maxCost
    const layouts = layoutsOf(json, maxTraitCost)
    const strings = stringStylesOf(json)
    const numbers = numberStylesOf(json).filter(({ cost }) => cost <= maxCost)
    const fits = (mix: Mix): boolean => costOf(mix) <= maxCost
    for (const structure of structuresOf(json, provider, maxTraitCost)) {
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
              cost: isRare(mix) ? cost + delay : cost,
              detail: () => listOf(changed()),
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

export const bodyJson: SearchedKind = {
  ...kind,
  summary: (detail, subject) =>
    subject === 'app'
      ? `Your code re-serialised the JSON, and hashed it ${detail}.`
      : `The JSON was reformatted after it was signed. The sender signed it ${detail}.`,
}
