'use client'

import { useMemo, type ReactNode } from 'react'
import { ByteChanges } from '@/components/shared/body/byte-changes'
import { formatCount } from '@/components/ui'
import type { Comparison, SearchReport } from '@/lib/contract/diagnosis'
import { compareBytes } from '@/lib/wire/bodies/compare/compare-bytes'
import { runAtOnce } from '@/lib/wire/bodies/run-in-slices'
import { fromBase64 } from '@/lib/wire/text/base64'

interface Props {
  comparison: Comparison
  subject: SearchReport['subject']
}

/** The message that the scheme expects beside the one that gave the signature. */
export function MessageComparison({
  comparison: { offsetBytes, expected, matched },
  subject,
}: Props): ReactNode {
  const [changes, shownBytes] = useMemo(() => {
    const sides = [fromBase64(expected.base64), fromBase64(matched.base64)] as const
    return [runAtOnce(compareBytes(...sides)), sides[0].length]
  }, [expected.base64, matched.base64])
  const titles: [string, string] = [
    `Received, ${formatCount(expected.sizeBytes, 'byte')}`,
    `${subject === 'app' ? 'Hashed by your code' : 'Signed by the sender'}, ${formatCount(matched.sizeBytes, 'byte')}`,
  ]
  return (
    <div className="border-t bg-sunken">
      <div
        role="group"
        aria-label="The signed message, as received and as it was signed"
        tabIndex={0}
        className="max-h-80 overflow-y-auto"
      >
        <ByteChanges comparison={changes} titles={titles} />
      </div>
      {shownBytes < expected.sizeBytes && (
        <p className="border-t px-3 py-1.5 text-xs text-muted">
          Shown from byte {formatCount(offsetBytes)}, for {formatCount(shownBytes, 'byte')}.
        </p>
      )}
    </div>
  )
}
