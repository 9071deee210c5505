/** Tunnels print their address with or without a scheme, and providers need HTTPS. */
export function completePublicUrl(typed: string): string {
  const url = typed.trim()
  return /^[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+(:\d+)?(\/|$)/u.test(url) ? `https://${url}` : url
}
