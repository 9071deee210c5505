/** The index lies beside its database: hookproof.db has hookproof.search.db. */
export const indexPath = (databasePath: string): string => `${databasePath.replace(/\.db$/, '')}.search.db`
