import type { Runtime } from '@/lib/runtime/runtime'

/** Where senders reach this server, as far as an API call can tell. */
export function intakeBase({ config }: Runtime, request: Request): string {
  if (config.publicUrl) return config.publicUrl
  const url = new URL(request.url)
  url.host = request.headers.get('host') ?? url.host
  if (config.intakePort) url.port = String(config.intakePort)
  return url.origin
}
