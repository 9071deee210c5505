import { hashBody } from '../scheme/digest'
import { decode } from '../scheme/encoding'
import { Budget } from './budget'
import { CandidateBuilder } from './candidate-builder'
import { combinations, groupByCost, MAX_PAIRED_COST, MAX_TOTAL_COST } from './combinations'
import type { Candidate, Fault, FoundSignature, SearchContext, SearchedFault } from './fault'
import { faultsOf } from './faults/index'
import type { SearchReport } from './finding'
import { Matcher } from './matcher'

/** A candidate that reproduces a signature, and the faults that lead to it. */
export interface Match {
  context: SearchContext
  faults: Fault[]
  candidate: Candidate
  signature: FoundSignature
  message: Buffer
}

type SearchResult = { match: Match | null } & Pick<SearchReport, 'candidates' | 'stoppedEarly' | 'ruledOut'>

/** What a candidate costs the budget even if it is never hashed. */
const SKIP_UNITS = 200
/** A quick search's part of the budget, which covers the everyday faults. */
const QUICK_SHARE = 1 / 40

class ContextSearch {
  private readonly matcher: Matcher
  private readonly builder: CandidateBuilder
  private byCost?: SearchedFault[][]
  /** The algorithm that the signature's length or padding demands, if that is not the scheme's. */
  private otherAlgorithm?: SearchedFault

  constructor(
    readonly context: SearchContext,
    private readonly budget: Budget,
    /** If given, only the kinds with these codes are tried. */
    private readonly codes?: string[],
  ) {
    this.matcher = new Matcher(context.signatures)
    this.builder = new CandidateBuilder(context, budget)
  }

  /** Tries every set of faults that has this cost. */
  run(cost: number): Match | null {
    const { maxFaultCost = Infinity } = this.context
    if (cost < 0 || cost > maxFaultCost) return null
    for (const faults of combinations(this.faultsByCost(), cost)) {
      if (this.budget.isSpent) break
      const match = this.tryFaults(faults)
      if (match) return match
    }
    return null
  }

  /** The labels of the kinds whose usual faults all cost less than `untriedCost`. */
  ruledOut(untriedCost: number): string[] {
    const usual = this.faultsByCost()
      .flat()
      .filter(({ cost }) => cost <= MAX_PAIRED_COST)
    const labels = new Set(usual.map(({ kind }) => kind.label))
    for (const { kind, cost } of usual) if (cost >= untriedCost) labels.delete(kind.label)
    return [...labels]
  }

  /** The faults are listed on first use, since most searches end before they reach every context. */
  private faultsByCost(): SearchedFault[][] {
    if (this.byCost) return this.byCost
    const { start } = this.context
    const key = this.builder.keyOf(start)
    const fits = ({ set }: Fault): boolean => this.matcher.canMatch(set?.primitive ?? start.primitive, key)
    const faults = faultsOf(this.context, this.codes).filter(
      (fault) => !fault.set?.primitive?.compute || fits(fault),
    )
    if (!this.matcher.canMatch(start.primitive, key)) {
      this.otherAlgorithm = faults.filter(fits).sort((one, other) => one.cost - other.cost)[0]
    }
    this.byCost = groupByCost(faults)
    return this.byCost
  }

  private hasRightBodyDigest(body: Buffer): boolean {
    const { scheme, fields, subject } = this.context
    if (!scheme.bodyDigest || subject === 'app') return true
    const { encoding, hash } = scheme.bodyDigest
    this.budget.spend(body.length)
    return decode(fields.read(scheme.bodyDigest) ?? '', encoding)?.equals(hashBody(body, hash)) ?? false
  }

  private tryFaults(chosen: SearchedFault[]): Match | null {
    const { context, builder, matcher, budget, otherAlgorithm } = this
    const needsAlgorithm = otherAlgorithm && !chosen.some(({ kind }) => kind.step === 'algorithm')
    const faults = needsAlgorithm ? [otherAlgorithm, ...chosen] : chosen
    const candidate = builder.candidateOf(faults)
    const key = builder.keyOf(candidate)
    budget.spend(SKIP_UNITS)
    if (!key || !matcher.canMatch(candidate.primitive, key)) return null
    const body = builder.bodyOf(faults, candidate.body)
    if (!body) return null
    candidate.body = body
    const parts = builder.partsOf(candidate)
    if (!parts) return null
    const messageBytes = parts.reduce((sum, { length }) => sum + length, 0)
    budget.spendOnCandidate(candidate.primitive, messageBytes)
    const signature = matcher.match(candidate.primitive, key, parts)
    if (!signature || !this.hasRightBodyDigest(body)) return null

    // A fault that is not needed, such as a zero byte that HMAC pads away, is not a cause.
    for (const spare of chosen) {
      const smaller = this.tryFaults(chosen.filter((fault) => fault !== spare))
      if (smaller) return smaller
    }
    const all = [...context.assumed, ...signature.faults, ...faults]
    return { context, faults: all, candidate, signature, message: Buffer.concat(parts) }
  }
}

/** Tries faults singly, in pairs and in threes, likeliest first, until one set reproduces a signature. */
function searchWithin(contexts: SearchContext[], share: number, codes?: string[]): SearchResult {
  const budget = new Budget(contexts[0]?.start.body.length ?? 0, share)
  const searches = contexts.map((context) => new ContextSearch(context, budget, codes))
  let total = 0
  for (; total <= MAX_TOTAL_COST; total++) {
    const matches = searches.flatMap((one) => one.run(total - one.context.cost) ?? [])
    const [match] = matches.sort((one, other) => one.faults.length - other.faults.length)
    if (match) return { match, candidates: budget.candidates, stoppedEarly: false, ruledOut: [] }
    if (budget.isSpent) break
  }
  const ruledOut = searches.find(({ context }) => context.cost === 0)?.ruledOut(total) ?? []
  return { match: null, candidates: budget.candidates, stoppedEarly: total <= MAX_TOTAL_COST, ruledOut }
}

/** The full search or, if the input has `knownCodes`, a quick one for those kinds and then for any. */
export function search(contexts: SearchContext[]): SearchResult {
  const knownCodes = contexts[0]?.input.knownCodes
  if (!knownCodes) return searchWithin(contexts, 1)
  const known = knownCodes.length > 0 ? searchWithin(contexts, QUICK_SHARE, knownCodes) : null
  return known?.match ? known : searchWithin(contexts, QUICK_SHARE)
}
