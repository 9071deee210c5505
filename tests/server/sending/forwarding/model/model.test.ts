// Random sequences of what providers, users and machines do, against a real server.
// `npm run faults` runs more of them, and TEST_SEED picks others.
import fc from 'fast-check'
import { test } from 'vitest'
import { eachDatabase } from '@/tests/support/use-product'
import { checkPromise } from './check-promise'
import { Scenario } from './scenario'
import { STEPS } from './steps'

const SEQUENCES = import.meta.env.MODE === 'long' ? 200 : 5
const STEPS_EACH = 50
const seed = Number(process.env.TEST_SEED ?? 1)

const setup = fc.record({
  provider: fc.constantFrom('wipay', 'payporter', 'uqpay', 'upay'),
  signing: fc.constantFrom('original', 'fresh'),
  onFailure: fc.constantFrom('reject', 'accept'),
  // With the first a failing forward gives up, and with the second it waits.
  retrySeconds: fc.constantFrom([0], [0, 3600]),
})

const stepName = fc.oneof(
  ...Object.entries(STEPS).map(([name, { weight }]) => ({ arbitrary: fc.constant(name), weight })),
)
/** The number settles the step's own choices, such as which event. */
const sequence = fc.array(fc.tuple(stepName, fc.nat(999)), { minLength: STEPS_EACH, maxLength: STEPS_EACH })

eachDatabase((product) => {
  test(
    'every acknowledged event reaches the app or shows why not, and only a kill or the user repeats one',
    { timeout: SEQUENCES * 30_000 },
    async () => {
      const holds = fc.asyncProperty(fc.noBias(setup), fc.noBias(sequence), async (given, steps) => {
        const scenario = await Scenario.start(product, given)
        for (const [name, choice] of steps) await STEPS[name].run(scenario, choice)
        await checkPromise(scenario)
      })
      // Steps race with the server's background work, so a shorter sequence need not fail the same way.
      await fc.assert(holds, { seed, numRuns: SEQUENCES, endOnFailure: true })
    },
  )
})
