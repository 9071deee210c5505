import { runCheck } from '@/lib/sending/receiver-check/run-check'
import { startApp } from '@/tests/support/app'
import { handlerFor } from '@/tests/support/handlers'
import { newSecret, rsaPair } from '@/tests/support/senders'
import { key, setup } from '@/tests/unit/signatures/providers/fixtures'

export const check = (to, url, stops = []) => runCheck(to, url, { allowsPrivateTargets: true, stops })

/** Checks a core provider's handler that has these flaws. */
export async function checkFlawed(provider, flaws = {}) {
  const secret = provider === 'ubiqpay' ? rsaPair().publicPem : newSecret()
  const kind = { upay: 'privateKey', ubiqpay: 'testPrivateKey' }[provider]
  const app = await startApp(handlerFor(provider, secret, flaws))
  const to = setup(provider, [secret, ...(kind ? [key(rsaPair().privatePem, kind)] : [])])
  return { ...(await check(to, app.url)), seen: app.seen }
}

export const rowsWith = ({ probes }, wanted) =>
  probes.filter(({ outcome }) => outcome === wanted).map(({ id }) => id)
export const provenOf = ({ findings }) => findings.filter(({ proven }) => proven).map(({ code }) => code)
