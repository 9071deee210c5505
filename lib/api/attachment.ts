/** Given the bytes themselves, a Response would copy them. */
function asStream(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes)
      controller.close()
    },
  })
}

/** Captured bytes as a download. A browser never renders them, whatever they claim to be. */
export function attachment(
  body: Uint8Array | ReadableStream,
  filename: string,
  type = 'application/octet-stream',
): Response {
  return new Response(body instanceof Uint8Array ? asStream(body) : body, {
    headers: {
      'Content-Type': type,
      'Content-Disposition': `attachment; filename="${filename.replace(/[^\w.-]/g, '_')}"`,
      ...(body instanceof Uint8Array && { 'Content-Length': String(body.length) }),
    },
  })
}
