import { expect } from 'vitest'
import { eventually } from '@/tests/support/wait'
import { type Event, forwardsOf, type Scenario } from './scenario'

const isMissing = ({ isOwed, handledAfter, arrivals }: Event) =>
  isOwed && handledAfter === undefined && arrivals.length === 0

/** Each owed event has reached the app, is listed in one of these states, or is counted as expired. */
async function expectAccountedFor(scenario: Scenario, states: string[]) {
  const listed = (await scenario.list()).filter(({ forwarding }) => states.includes(forwarding))
  const { data } = await scenario.product.api('GET', '/forwarding')
  const expired = data.find(({ endpointId }) => endpointId === scenario.endpoint.id)?.expired ?? 0
  const unlisted = scenario.events.filter(
    (event) => isMissing(event) && !listed.some(({ id }) => id === event.originalId),
  )
  if (!scenario.hadAgeLimit) expect(expired, 'only an age limit deletes what is owed').toBe(0)
  expect(unlisted.length, `missed without a trace: ${JSON.stringify(unlisted)}`).toBeLessThanOrEqual(expired)
}

/** The user mends everything, and retries what has not been delivered. */
async function recover(scenario: Scenario) {
  Object.assign(scenario, { isAppUp: true, isForwarding: true, isPaused: false })
  await scenario.patch({ retention: null })
  await scenario.saveForward()
  const states = ['pending', 'exhausted', 'stopped']
  await eventually(async () => {
    await scenario.post('/forwarding/retries', { states })
    return (await scenario.list(`forwarding=${states}`)).length === 0
  })
}

function expectNoNeedlessArrival(event: Event) {
  const about = JSON.stringify(event)
  const forwards = forwardsOf(event)
  const lives = new Set(forwards.map(({ afterKills }) => afterKills))
  expect(forwards.length, `forwarded twice without a kill in between: ${about}`).toBe(lives.size)
  const ids = new Set(event.arrivals.map(({ deliveryId }) => deliveryId))
  expect(ids.size, `arrived under several ids: ${about}`).toBeLessThanOrEqual(1)
  for (const { verdict } of forwards) expect(verdict, about).toBe('valid')
  if (event.isForged) expect(event.arrivals, 'a forgery').toEqual([])
  if (event.handledAfter !== undefined)
    expect(forwards.length, `forwarded after it was marked as handled: ${about}`).toBe(event.handledAfter)
}

/** The promise of docs/guarantees.md, at the end of a sequence. */
export async function checkPromise(scenario: Scenario) {
  await expectAccountedFor(scenario, ['pending', 'exhausted', 'stopped'])
  await recover(scenario)
  await expectAccountedFor(scenario, [])
  scenario.events.forEach(expectNoNeedlessArrival)
}
