import type { ReactNode } from 'react'
import { CopyableText } from '@/components/shared/body/sender-text'
import { useMask } from '@/components/shared/body/use-mask'
import { Fact } from '@/components/ui'
import type { MessageView } from '@/lib/contract/delivery'

export function Signatures({ message }: { message: MessageView }): ReactNode {
  const { receivedSignatures, expectedSignature } = message
  const mask = useMask()
  return (
    <>
      {receivedSignatures.map((signature, index) => (
        <Fact key={index} label="Signature">
          <CopyableText name="signature">{signature}</CopyableText>
        </Fact>
      ))}
      {expectedSignature && !receivedSignatures.includes(expectedSignature) && (
        <Fact label="Expected">
          {/* Anyone who reads it could forge this request. */}
          {mask.on ? 'Masked' : <CopyableText name="expected signature">{expectedSignature}</CopyableText>}
        </Fact>
      )}
    </>
  )
}
