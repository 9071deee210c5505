import { NextResponse, type NextRequest } from 'next/server'
import { REQUESTED_PAGE_HEADER } from '@/components/api/next-page'

function contentSecurityPolicy(nonce: string): string {
  // The development server evaluates code for its stack traces and injects its own styles.
  const development = process.env.NODE_ENV === 'development'
  return [
    "default-src 'none'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ''}`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // React renders positions and sizes as style attributes, which cannot carry a nonce.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' blob: data:",
    "font-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join('; ')
}

/** Gives each page a fresh nonce and its security headers. Access is decided by the layout and the API. */
export function proxy(request: NextRequest): NextResponse {
  // Under plain `next start`, intake refuses and counts a webhook that was sent to a page. No slug is this short.
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return NextResponse.rewrite(new URL('/in/-', request.url))

  const nonce = btoa(crypto.randomUUID())
  const policy = contentSecurityPolicy(nonce)

  // Next reads the nonce for its own scripts from the request's policy.
  const headers = new Headers(request.headers)
  headers.set('content-security-policy', policy)
  headers.set('x-nonce', nonce)
  headers.set(REQUESTED_PAGE_HEADER, request.nextUrl.pathname + request.nextUrl.search)

  return NextResponse.next({
    request: { headers },
    headers: {
      'content-security-policy': policy,
      'cross-origin-resource-policy': 'same-origin',
      'permissions-policy': 'camera=(), microphone=(), geolocation=()',
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    },
  })
}

// Next buffers the body of whatever passes through here and cuts it at 10 MB, so /in and /api stay out.
export const config = {
  matcher: ['/((?!(?:in|api|healthz|readyz|metrics|_next/static|icon\\.svg)(?:/|$)).*)'],
}
