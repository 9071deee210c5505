import { findBodyCause } from './find-cause'
import { isAccepted, reportCause } from './prove'
import type { Shape } from './reshape-body'
import { expectAccepted, type Session } from './session'
import { signEvent, type Signer } from './signer'

/** Form encoders disagree on spaces and on each of these marks. */
const AWKWARD_TEXT = "is order 1042 (Zoë's *gift* ~box) paid!"
const PLAIN_TEXT = 'paid'
/** A correct handler that takes only JSON gets these too, so they are few. */
const MAX_HYPOTHESES = 15

/** Providers that send forms as well as JSON. Each makes the form's fields from its JSON sample. */
const FORMS: Record<string, (sample: string, text: string) => Record<string, string>> = {
  slack: (sample, text) => ({
    team_id: 'T0EXAMPLE',
    channel_id: 'C0EXAMPLE',
    user_id: 'U0EXAMPLE',
    command: '/order',
    text,
    trigger_id: /"event_id":"(\w+)"/.exec(sample)?.[1] ?? '',
  }),
  github: (sample, text) => ({ payload: sample.replace(/"title":"[^"]*"/, `"title":"${text}"`) }),
}

/** A handler can hash JSON as it arrives, and still rebuild a form. */
export async function tryForm(session: Session, signer: Signer): Promise<void> {
  const fieldsOf = FORMS[session.provider.id]
  if (!fieldsOf) return session.checklist.omit('form')
  const formWith =
    (text: string): Shape =>
    (sample) =>
      new URLSearchParams(fieldsOf(sample, text)).toString().replaceAll('*', '%2A')
  const awkward = formWith(AWKWARD_TEXT)
  if (await expectAccepted(session, 'form', () => signEvent(signer, awkward))) return
  const cause = await findBodyCause(session, signer, awkward, MAX_HYPOTHESES)
  if (cause) reportCause(session, cause.finding).push('form')
  else if (!(await isAccepted(session, 'control', await signEvent(signer, formWith(PLAIN_TEXT)))))
    session.checklist.skip('form', 'The handler accepts no form, which is fine if it is only sent JSON.')
}
