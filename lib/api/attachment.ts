/** Captured bytes as a download. A browser never renders them, whatever they claim to be. */
export function attachment(
  body: Uint8Array | ReadableStream,
  filename: string,
  type = 'application/octet-stream',
): Response {
  return new Response(body as BodyInit, {
    headers: {
      'Content-Type': type,
      'Content-Disposition': `attachment; filename="${filename.replace(/[^\w.-]/g, '_')}"`,
      ...(body instanceof Uint8Array && { 'Content-Length': String(body.length) }),
    },
  })
}
