import { hashBody } from '../scheme/digest'
import { decode } from '../scheme/encoding'
import { Budget } from './budget'
import { combinations, MAX_PAIRED_COST, MAX_TOTAL_COST, shelve, type Shelves } from './combinations'
import type { Fault, SearchedFault } from './fault'
import { faultsOf } from './faults/index'
import { Matcher } from './matcher'
import type { Attempt, Reading, Scene } from './scene'
import { Signer } from './signer'

export interface Proof {
  scene: Scene
  faults: Fault[]
  attempt: Attempt
  reading: Reading
  message: Buffer
}

export interface Outcome {
  proof: Proof | null
  candidates: number
  stoppedEarly: boolean
  ruledOut: string[]
}

const SKIP_UNITS = 200

/** The search within one scene. */
class Trial {
  private readonly matcher: Matcher
  private readonly signer: Signer
  private shelves?: Shelves
  /** The algorithm that the signature's length or padding demands, where that is not the scheme's. */
  private forced?: SearchedFault

  constructor(
    readonly scene: Scene,
    private readonly budget: Budget,
  ) {
    this.matcher = new Matcher(scene.readings)
    this.signer = new Signer(scene, budget)
  }

  get faults(): Shelves {
    if (this.shelves) return this.shelves
    const { start } = this.scene
    const key = this.signer.keyOf(start)
    const fits = ({ change }: SearchedFault): boolean =>
      this.matcher.canMatch(change.set?.primitive ?? start.primitive, key)
    const faults = faultsOf(this.scene).filter(
      (fault) => !fault.change.set?.primitive?.compute || fits(fault),
    )
    if (!this.matcher.canMatch(start.primitive, key)) {
      this.forced = faults.filter(fits).sort((one, other) => one.change.cost - other.change.cost)[0]
    }
    return (this.shelves = shelve(faults))
  }

  private hasRightBodyDigest(body: Buffer): boolean {
    const { scheme, fields, subject } = this.scene
    if (!scheme.bodyDigest || subject === 'app') return true
    const { encoding, hash } = scheme.bodyDigest
    this.budget.spend(body.length)
    return decode(fields.read(scheme.bodyDigest) ?? '', encoding)?.equals(hashBody(body, hash)) ?? false
  }

  /** Tries every set of faults of this cost. */
  run(cost: number): Proof | null {
    if (cost < 0 || cost > (this.scene.maxFaultCost ?? cost)) return null
    for (const faults of combinations(this.faults, cost)) {
      if (this.budget.isSpent) break
      const proof = this.attempt(faults)
      if (proof) return proof
    }
    return null
  }

  private attempt(chosen: SearchedFault[]): Proof | null {
    const isForced = this.forced && !chosen.some(({ kind }) => kind.slot === 'algorithm')
    const faults = this.forced && isForced ? [this.forced, ...chosen] : chosen
    const attempt = this.signer.attemptOf(faults)
    const key = this.signer.keyOf(attempt)
    this.budget.spend(SKIP_UNITS)
    if (!key || !this.matcher.canMatch(attempt.primitive, key)) return null
    const body = this.signer.bodyOf(faults, attempt.body)
    const parts = body && this.signer.partsOf(Object.assign(attempt, { body }))
    if (!parts) return null
    this.budget.spendOnCandidate(
      attempt.primitive,
      parts.reduce((sum, { length }) => sum + length, 0),
    )
    const reading = this.matcher.match(attempt.primitive, key, parts)
    if (!reading || !this.hasRightBodyDigest(attempt.body)) return null

    // A change that is not needed, such as a zero byte that HMAC pads away, is not a cause.
    for (const spare of chosen) {
      const smaller = this.attempt(chosen.filter((fault) => fault !== spare))
      if (smaller) return smaller
    }
    const { scene } = this
    return {
      scene,
      faults: [...scene.given, ...reading.faults, ...faults],
      attempt,
      reading,
      message: Buffer.concat(parts),
    }
  }
}

/** The kinds that have no usual instance left from `untriedCost` on. */
function listRuledOut(trial: Trial | undefined, untriedCost: number): string[] {
  const usual = trial?.faults.slice(0, MAX_PAIRED_COST + 1).flat() ?? []
  const open = new Set(usual.filter(({ change }) => change.cost >= untriedCost).map(({ kind }) => kind.label))
  return [...new Set(usual.map(({ kind }) => kind.label))].filter((label) => !open.has(label))
}

/** Tries faults singly, in pairs and in threes, likeliest first, until one set reproduces a signature. */
export function search(scenes: Scene[]): Outcome {
  const budget = new Budget(scenes[0]?.start.body.length ?? 0)
  const trials = scenes.map((scene) => new Trial(scene, budget))
  const end = (proof: Proof | null, untriedCost: number): Outcome => ({
    proof,
    candidates: budget.candidates,
    stoppedEarly: !proof && untriedCost <= MAX_TOTAL_COST,
    ruledOut: proof
      ? []
      : listRuledOut(
          trials.find(({ scene }) => scene.cost === 0),
          untriedCost,
        ),
  })
  for (let total = 0; total <= MAX_TOTAL_COST; total++) {
    const proofs = trials.flatMap((trial) => trial.run(total - trial.scene.cost) ?? [])
    const [smallest] = proofs.sort((one, other) => one.faults.length - other.faults.length)
    if (smallest || budget.isSpent) return end(smallest ?? null, total)
  }
  return end(null, MAX_TOTAL_COST + 1)
}
