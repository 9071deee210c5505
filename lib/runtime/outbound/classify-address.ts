import ipaddr from 'ipaddr.js'

/** `forbidden` is never dialled; `private` is unless a setting says otherwise. */
export type AddressClass = 'public' | 'private' | 'forbidden'

const FORBIDDEN = [
  '169.254.0.0/16', // Link-local, where most clouds keep their metadata service.
  'fe80::/10',
  '100.100.100.200/32', // Alibaba Cloud
  '168.63.129.16/32', // Azure
  '192.0.0.192/32', // Oracle Cloud
  'fd00:c1::a9fe:a9fe/128',
  'fd00:ec2::/32', // AWS
  'fd20:ce::254/128', // Google Cloud
  'fd00:a9fe:a9fe::1/128', // Linode
  'fd00:42::42/128', // Scaleway
].map((range) => ipaddr.parseCIDR(range))

const LAST_FOUR = [12, 13, 14, 15]

/** IPv6 ranges that carry an IPv4 address, and the bytes that hold it. */
const WRAPPINGS = (
  [
    ['::ffff:0:0/96', LAST_FOUR], // Mapped
    ['::/96', LAST_FOUR], // Compatible
    ['::ffff:0:0:0/96', LAST_FOUR], // Translated
    ['64:ff9b::/96', LAST_FOUR], // NAT64
    // Local NAT64, at each prefix length that RFC 6052 allows within it.
    ['64:ff9b:1::/48', LAST_FOUR],
    ['64:ff9b:1::/48', [6, 7, 9, 10]],
    ['64:ff9b:1::/48', [7, 9, 10, 11]],
    ['64:ff9b:1::/48', [9, 10, 11, 12]],
    ['2002::/16', [2, 3, 4, 5]], // 6to4
    ['2001::/32', [4, 5, 6, 7]], // Teredo's server
  ] as const
).map(([range, positions]) => ({ range: ipaddr.IPv6.parseCIDR(range), positions }))

function unwrap(address: ipaddr.IPv6): ipaddr.IPv4[] {
  const bytes = address.toByteArray()
  const read = (positions: readonly number[], mask = 0): ipaddr.IPv4 =>
    new ipaddr.IPv4(positions.map((at) => (bytes[at] ?? 0) ^ mask))
  const inner = WRAPPINGS.filter(({ range }) => address.match(range)).map(({ positions }) => read(positions))
  if (address.range() === 'teredo') inner.push(read(LAST_FOUR, 0xff))
  const isIsatap = address.parts[5] === 0x5efe && ((address.parts[4] ?? 0) & 0xfcff) === 0
  return isIsatap ? [...inner, read(LAST_FOUR)] : inner
}

/** An IPv6 address is as bad as the worst IPv4 address inside it. */
export function classifyAddress(text: string): AddressClass {
  const bare = text.replace(/%.*/, '')
  if (!ipaddr.isValid(bare)) return 'forbidden'
  const address = ipaddr.parse(bare)
  const inner = address instanceof ipaddr.IPv6 ? unwrap(address) : []
  const isForbidden = [address, ...inner].some((each) =>
    FORBIDDEN.some(([base, bits]) => base.kind() === each.kind() && each.match(base, bits)),
  )
  if (isForbidden) return 'forbidden'
  const isOnlyWrapping = ['ipv4Mapped', 'rfc6052', '6to4'].includes(address.range())
  return (isOnlyWrapping ? inner : [address, ...inner]).every((each) => each.range() === 'unicast')
    ? 'public'
    : 'private'
}
