/** `?, ?, ?` for an `IN (…)` list or a row of values. */
export const placeholders = (values: readonly unknown[]): string => values.map(() => '?').join(', ')
