/** Set by the proxy, since a layout is not told which page was asked for. */
export const REQUESTED_PAGE_HEADER = 'x-requested-page'

/** The sign-in page, which returns to `page` afterwards. */
export function signInUrl(page: string): string {
  return page === '/' ? '/sign-in' : `/sign-in?${new URLSearchParams({ next: page })}`
}

/** Where to go after signing in at `href`. Never another site, whatever the link says. */
export function nextPage(href: string): string {
  const here = new URL(href)
  const asked = here.searchParams.get('next') ?? '/'
  const next = URL.canParse(asked, here.origin) ? new URL(asked, here.origin) : undefined
  return next?.origin === here.origin && next.pathname !== '/sign-in' ? next.href : `${here.origin}/`
}
