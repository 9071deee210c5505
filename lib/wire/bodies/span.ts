/** A stretch of text or bytes: `start` is inside it, `end` is not. */
export type Span = [start: number, end: number]
