// SQLite uses a partial index only for a query that repeats its condition, so these match the migration's.

export const IS_FAILURE = `"verdict" IN ('unsigned', 'malformed', 'mismatch', 'stale', 'forbidden_ip')`

/** A failure that waits for the background diagnosis. A GET or HEAD without a signature is only a visit. */
export const IS_UNDIAGNOSED = `"cause" IS NULL AND ${IS_FAILURE}
  AND ("method" NOT IN ('GET', 'HEAD') OR "reason" NOT IN ('signature_missing', 'verify_token_mismatch', 'forbidden_ip'))`
