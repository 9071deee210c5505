// `hookproof run` has Node load this file into every process and worker of the user's app. It only watches, and
// tells the command what it sees. It imports nothing but Node's own modules, and must never throw.
import { syncBuiltinESMExports } from 'node:module'
import { SOCKET_VARIABLE } from './messages'
import { quietly } from './watch-calls'
import { watchCrypto } from './watch-crypto'
import { watchRequests } from './watch-requests'
import { watchStandardWebhooks } from './watch-standard-webhooks'
import { watchWebCrypto } from './watch-web-crypto'

const IS_LOADED = Symbol.for('hookproof.preload')

if (process.env[SOCKET_VARIABLE] && !(IS_LOADED in process)) {
  Object.defineProperty(process, IS_LOADED, { value: true })
  for (const step of [
    watchRequests,
    watchCrypto,
    watchWebCrypto,
    watchStandardWebhooks,
    syncBuiltinESMExports,
  ])
    quietly(step)
}
