/** Made by scripts/bundle.js: each API route file, by its path. */
declare module 'hookproof:routes' {
  const routes: import('@/lib/api/route-table').RouteTable
  export default routes
}
