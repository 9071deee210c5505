/** Raised whenever the same delivery would get other terms. An index of another version is built again. */
export const INDEX_VERSION = 1

/** Of a body, after decrypting and decompressing. */
export const COVERED_BODY_BYTES = 256 * 1024

/** A body is decrypted or decompressed only up to this size, before and after. */
export const MAX_OPENED_BYTES = 16 * 1024 * 1024

/** Deliveries in one block, by order of commit. A search for a common word reads one block, not every match. */
export const BLOCK_SIZE = 2048
