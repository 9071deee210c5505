// Conditions on the delivery `d`.

const hasJob = (states: string): string =>
  `EXISTS (SELECT 1 FROM "ForwardJob" WHERE "deliveryId" = d."id" AND "state" IN (${states}))`

export const IS_WAITING = hasJob(`'pending'`)

/** The app does not have it yet. A failed delivery that was refused is not owed: its sender was not told that it arrived. */
export const IS_OWED = `(${IS_WAITING} OR (${hasJob(`'exhausted', 'stopped'`)}
  AND (d."verdict" = 'valid' OR COALESCE(d."replyStatus", 0) BETWEEN 200 AND 299)))`

/** It turned valid later and has no job. It holds the event's claim, so the provider's retry needs it to be there. */
export const IS_RESCUED_WITHOUT_JOB = `(d."verdict" = 'valid' AND d."firstVerdict" <> 'valid' AND d."origin" = 'live'
  AND d."duplicateOf" IS NULL AND NOT EXISTS (SELECT 1 FROM "ForwardJob" WHERE "deliveryId" = d."id"))`
