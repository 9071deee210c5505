/** Pulls a chunk only when the reader wants one, so that a slow client holds no backlog in memory. */
export function streamOf(chunks: AsyncGenerator<string | Uint8Array>): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next()
      if (next.done) controller.close()
      else controller.enqueue(typeof next.value === 'string' ? Buffer.from(next.value) : next.value)
    },
    async cancel() {
      await chunks.return(undefined)
    },
  })
}
