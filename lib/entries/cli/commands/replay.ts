import { Command, Option } from '@commander-js/extra-typings'
import type { AttemptView } from '@/lib/contract/replay'
import { type Api, openApi } from '../api/api'
import { parseHeader, parseUrl } from '../input/parse-argument'
import { readBody } from '../input/read-body'
import { examples, withServerOptions } from '../input/shared-options'
import { reportAnswer } from '../output/answer'
import { CommandError, EXIT } from '../output/exit'
import { warn } from '../output/terminal'

/** The server's own limit for the app ends the wait first. */
const SERVER_TIMEOUT_MS = 290_000
const APP_TIMEOUT_SECONDS = 30
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/

export const replayCommand = withServerOptions(
  new Command('replay')
    .summary('send a stored delivery again')
    .description('Send a stored delivery again. The server sends it, unless --local is given.')
    .argument('<delivery>', 'its id')
    .requiredOption('--to <url>', 'the app’s URL', parseUrl)
    .addOption(
      new Option('--signing <how>', 'keep its signature, or re-sign it')
        .choices(['original', 'fresh'])
        .default('original'),
    )
    .option('--confirm', 're-sign although its own signature did not verify')
    .option('--secret-id <id>', 'sign with this secret instead of the newest')
    .option('--body <file>', 'send this body instead; - is standard input')
    .option('--raw', 'keep the body file’s byte-order mark and encoding')
    .option(
      '-H, --header <header>',
      '"Name: value" sets one and "Name:" removes one; repeatable',
      parseHeader,
    )
    .option('--append-path', 'add the path suffix and query that it arrived with')
    .addOption(
      new Option('--local', 'send it from this machine, unedited, as listen does').conflicts([
        'body',
        'header',
        'confirm',
        'secretId',
      ]),
    )
    .option('--json', 'print JSON'),
).addHelpText(
  'after',
  examples(
    'replay dlv_… --to https://staging.example.com/webhooks --signing fresh',
    'replay dlv_… --to localhost:3000/webhooks --local',
  ),
)

type Flags = ReturnType<typeof replayCommand.opts>

async function fromServer(api: Api, id: string, flags: Flags): Promise<AttemptView> {
  const { to: url, signing, confirm, secretId, header: headers, appendPath } = flags
  if (LOOPBACK.test(new URL(url).hostname) && !LOOPBACK.test(new URL(api.server).hostname))
    warn(`${api.server} sends this, so localhost means that machine. --local sends it from here.`)
  const bodyBase64 =
    flags.body === undefined ? undefined : (await readBody(flags.body, flags.raw)).toString('base64')
  const body = { url, signing, confirm, secretId, headers, appendPath, bodyBase64 }
  try {
    return await api.call(`/deliveries/${id}/replays`, { body, timeoutMs: SERVER_TIMEOUT_MS })
  } catch (error) {
    if (!(error instanceof CommandError) || error.problemCode !== 'confirmation_required') throw error
    throw new CommandError(EXIT.refused, error.message.replace('Confirm to', 'Add --confirm to'))
  }
}

async function fromHere(api: Api, id: string, { to, signing, appendPath }: Flags): Promise<AttemptView> {
  const { createLocalSender } = await import('../api/local-sender')
  const sender = createLocalSender(api, { url: to, appendPath, timeoutSeconds: APP_TIMEOUT_SECONDS })
  const handover = await sender.fetch(id, signing)
  if (handover.whyOriginal) throw new CommandError(EXIT.refused, handover.whyOriginal)
  return sender.report(id, handover, await sender.send(handover))
}

replayCommand.action(async (deliveryId, flags) => {
  const api = await openApi(flags)
  const id = encodeURIComponent(deliveryId.trim())
  const send = flags.local ? fromHere : fromServer
  reportAnswer(await send(api, id, flags), flags.json)
})
