import { expect } from 'vitest'
import { newSecret } from '@/tests/support/senders'
import { eventually } from '@/tests/support/wait'
import { forwardsOf, type Scenario } from './scenario'

interface Step {
  weight: number
  run(scenario: Scenario, choice: number): unknown
}

const step = (weight: number, run: Step['run']): Step => ({ weight, run })
const pick = <Item>(items: Item[], choice: number): Item | undefined => items[choice % items.length]
const isEven = (choice: number) => choice % 2 === 0
const ONE_SECOND_IN_DAYS = 1 / 86_400

/** Runs a verification. What it makes valid is owed if forwarding was asked for, or the provider was acknowledged. */
async function verifying(scenario: Scenario, forward: boolean, verify: () => Promise<unknown>) {
  const failed = (await scenario.list('verdict=mismatch')).map(({ id }) => id)
  await verify()
  for (const delivery of await scenario.list('verdict=valid')) {
    const isPromised = scenario.isForwarding && (forward || delivery.replyStatus === 200)
    if (failed.includes(delivery.id)) await scenario.noteValid(delivery, isPromised)
  }
}

const providerSteps = {
  newEvent: step(50, (scenario) => scenario.deliver(scenario.newEvent())),

  forgery: step(6, (scenario) => scenario.deliver(scenario.newEvent({ isForged: true }))),

  sameEventAtOnce: step(6, (scenario) => {
    const event = scenario.newEvent()
    return Promise.all([1, 2, 3].map(() => scenario.deliver(event)))
  }),

  resend: step(40, async (scenario, choice) => {
    const event = pick(scenario.events, choice)
    if (!event) return
    const jobOf = () => event.originalId && scenario.onDelivery('GET', event.originalId, '/forwarding')
    const before = await jobOf()
    const delivery = await scenario.onDelivery('GET', await scenario.send(event))
    if (delivery?.verdict !== 'valid') return
    await scenario.noteValid(delivery, scenario.isForwarding)
    if (scenario.isForwarding && ['exhausted', 'stopped'].includes(before?.state))
      expect(await jobOf(), 'a resend restarts the job').not.toEqual(before)
  }),

  /** Events fail from here on, until the user enters the new secret. */
  providerRotates: step(5, (scenario) => (scenario.secret = newSecret())),
}

const secretSteps = {
  enterSecret: step(12, (scenario, choice) =>
    scenario.post('/secrets', { secret: scenario.secret, graceSeconds: isEven(choice) ? 0 : 3600 }),
  ),

  /** A secret is pasted with a newline, an event fails, and the user applies the one-click fix. */
  pasteAndFix: step(4, async (scenario) => {
    await scenario.post('/secrets', { secret: `${scenario.secret}\n`, graceSeconds: 0 })
    const id = await scenario.send(scenario.newEvent())
    const diagnosis = await scenario.onDelivery('GET', id, '/diagnosis')
    if (!diagnosis) return
    const { code } = diagnosis.findings.find(({ action }) => action)
    await verifying(scenario, true, () => scenario.onDelivery('POST', id, '/fixes', { code }))
  }),

  verifyOne: step(12, async (scenario, choice) => {
    const delivery = pick(await scenario.list(), choice)
    if (!delivery) return
    const forward = isEven(choice)
    await verifying(scenario, forward, () =>
      scenario.onDelivery('POST', delivery.id, '/verifications', { forward }),
    )
  }),

  verifyAll: step(10, (scenario, choice) => {
    const forward = isEven(choice)
    return verifying(scenario, forward, () => scenario.post('/verifications', { forward }))
  }),
}

const forwardingSteps = {
  pauseOrResume: step(8, (scenario) => {
    scenario.isPaused = !scenario.isPaused
    return scenario.saveForward()
  }),

  switchOff: step(5, async (scenario) => {
    scenario.isForwarding = false
    await scenario.saveForward()
    await eventually(async () => (await scenario.list('forwarding=pending')).length === 0)
  }),

  switchOn: step(16, (scenario) => {
    scenario.isForwarding = true
    return scenario.saveForward()
  }),

  retention: step(8, (scenario, choice) => {
    const limits = [
      null,
      { maxCount: 1 },
      { maxCount: 2 },
      { maxCount: 5 },
      { maxAgeDays: ONE_SECOND_IN_DAYS },
    ]
    const retention = pick(limits, choice)
    if (retention?.maxAgeDays) scenario.hadAgeLimit = true
    return scenario.patch({ retention })
  }),

  replayToApp: step(10, async (scenario, choice) => {
    const delivery = pick(await scenario.list('verdict=valid'), choice)
    if (!delivery) return
    const attempt = await scenario.onDelivery('POST', delivery.id, '/replays', { url: scenario.app.url })
    if (attempt?.status !== 200 || !scenario.isForwarding) return
    const original = await scenario.onDelivery('GET', delivery.duplicateOf ?? delivery.id)
    if (original) expect(original.forwarding, 'a replay settles the job').toBe('delivered')
  }),

  markHandled: step(6, async (scenario, choice) => {
    const delivery = pick(await scenario.list('forwarding=exhausted,stopped'), choice)
    const event = scenario.eventOfDelivery.get(delivery?.id)
    if (event && (await scenario.onDelivery('POST', delivery.id, '/forwarding/resolution')))
      event.handledAfter = forwardsOf(event).length
  }),

  retryAll: step(4, async (scenario) => {
    if (scenario.isForwarding)
      await scenario.post('/forwarding/retries', { states: ['pending', 'exhausted'] })
  }),
}

const machineSteps = {
  appGoesDown: step(10, (scenario) => (scenario.isAppUp = false)),
  appComesBack: step(12, (scenario) => (scenario.isAppUp = true)),

  /** Lets forwards run their course, so that later steps also meet jobs that have ended. */
  timePasses: step(12, async (scenario) => {
    if (scenario.isPaused) return
    await eventually(async () => {
      const pending = await scenario.list('forwarding=pending')
      const jobs = await Promise.all(pending.map(({ id }) => scenario.onDelivery('GET', id, '/forwarding')))
      return jobs.every((job) => Date.parse(job?.nextAttemptAt) > Date.now() + 60_000)
    })
  }),

  restart: step(2, async (scenario) => {
    await scenario.deliver(scenario.newEvent())
    await scenario.restart('SIGTERM')
  }),

  killAmidEvents: step(3, async (scenario) => {
    const sending = [1, 2, 3, 4].map(() => scenario.send(scenario.newEvent()))
    await Promise.race(sending)
    await scenario.restart('SIGKILL')
    for (const id of await Promise.all(sending)) if (id) await scenario.noteAnswered(id)
  }),
}

export const STEPS: Record<string, Step> = {
  ...providerSteps,
  ...secretSteps,
  ...forwardingSteps,
  ...machineSteps,
}
