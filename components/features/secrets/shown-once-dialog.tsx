import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, CodeBlock, Dialog, download, Section } from '@/components/ui'
import type { RotationView } from '@/lib/contract/secret'

export interface Generated extends Partial<Pick<RotationView, 'kind' | 'publicKey' | 'secret'>> {
  id: string
  label: string
}

function Value({
  title,
  note,
  text,
  fileName,
}: {
  title: string
  note?: string
  text: string
  fileName?: string
}): ReactNode {
  const save = fileName && (
    <Button
      size="sm"
      icon={Download}
      aria-label={`Download the ${title.toLowerCase()}`}
      onClick={() => download(fileName, text)}
    >
      Download
    </Button>
  )
  return (
    <Section level={3} title={title} description={note} actions={save}>
      <CodeBlock code={text} label={`the ${title.toLowerCase()}`} className="max-h-28" />
    </Section>
  )
}

/** Shows what was just generated. Only its own button or Escape closes it, since it is never shown again. */
export function ShownOnceDialog({
  generated,
  onClose,
}: {
  generated: Generated[]
  onClose: () => void
}): ReactNode {
  return (
    <Dialog
      open
      onOpenChange={onClose}
      onSubmit={onClose}
      title="Save this now"
      description="Hookproof keeps it encrypted, and never shows a secret or a private half again."
      footer={
        <Button type="submit" variant="primary">
          I have saved it
        </Button>
      }
    >
      {generated.map(({ id, kind, label, publicKey, secret = '' }) =>
        publicKey ? (
          <div key={id} className="flex flex-col gap-4">
            <Value
              title="Public half"
              note={
                kind === 'privateKey'
                  ? 'Hand this to the provider, which encrypts to it.'
                  : 'Your app verifies with this in tests.'
              }
              text={publicKey}
              fileName="public-key.pem"
            />
            {secret && (
              <Value
                title="Private half"
                note={
                  kind === 'privateKey'
                    ? 'Your own app needs this to decrypt.'
                    : 'Needed only to sign outside Hookproof.'
                }
                text={secret}
                fileName="private-key.pem"
              />
            )}
          </div>
        ) : (
          <Value key={id} title={label} text={secret} />
        ),
      )}
    </Dialog>
  )
}
