/** The token in what was pasted: the token itself, the sign-in link, an `.env` line or a header value. */
export function readToken(pasted: string): string {
  const text = pasted.trim()
  const linked = /#token=(\S+)$/.exec(text)?.[1]
  // A token may hold a plus, which the query syntax would turn into a space.
  if (linked) return new URLSearchParams(`token=${linked.replaceAll('+', '%2B')}`).get('token') ?? linked
  return text
    .replace(/^(?:(?:export\s+)?HOOKPROOF_TOKEN\s*=|(?:Authorization:\s*)?Bearer\s)\s*/i, '')
    .replace(/^(["'])(.*)\1$/, '$2')
}
