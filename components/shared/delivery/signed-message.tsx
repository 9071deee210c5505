'use client'

import { Download } from 'lucide-react'
import { useMemo, useState, type ReactNode } from 'react'
import { Excerpt } from '@/components/shared/body/excerpt'
import { useMask } from '@/components/shared/body/use-mask'
import { Button, CopyButton, download, formatCount, IconButton, Section } from '@/components/ui'
import type { MessageView } from '@/lib/contract/delivery'
import { maskEverything } from '@/lib/wire/bodies/mask/mask-slices'
import { fromBase64 } from '@/lib/wire/text/base64'

interface Part {
  label: string
  bytes: Uint8Array<ArrayBuffer>
  text: string
  sizeBytes: number
}

const SHORT_CHARS = 480
const LONG_CHARS = 20_000

function toPart({ label, base64, sizeBytes }: MessageView['parts'][number]): Part {
  const bytes = fromBase64(base64)
  return { label, bytes, sizeBytes, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) }
}

function PartRow({ part: { label, text, sizeBytes, bytes } }: { part: Part }): ReactNode {
  const mask = useMask()
  const [maxChars, setMaxChars] = useState(SHORT_CHARS)
  // Twilio signs names and values run together, where no pattern can tell one from the other.
  const slice = useMemo(
    () => (mask.on && label === 'sortedForm' ? maskEverything : mask.slices(text)),
    [mask, label, text],
  )
  return (
    <li className="col-span-full grid grid-cols-subgrid gap-x-5 px-3 py-1.5">
      <span className="wrap-anywhere">
        <code className={label === 'text' ? 'font-sans text-muted' : 'text-code-key'}>
          {label === 'text' ? 'fixed text' : label}
        </code>
      </span>
      <span className="min-w-0 font-mono text-xs leading-5 break-all whitespace-pre-wrap @max-md:col-span-full @max-md:row-start-2">
        <Excerpt slice={slice} span={[0, text.length]} maxChars={maxChars} showAll />
        {maxChars === SHORT_CHARS && text.length > maxChars && (
          <Button
            size="sm"
            variant="ghost"
            className="-my-1 font-sans"
            onClick={() => setMaxChars(LONG_CHARS)}
          >
            Show more
          </Button>
        )}
        {bytes.length < sizeBytes && (
          <span className="block font-sans text-muted">Only its start is loaded here.</span>
        )}
      </span>
      <span className="text-right text-xs leading-5 whitespace-nowrap text-muted tabular-nums">
        {formatCount(sizeBytes, 'byte')}
      </span>
    </li>
  )
}

/** The exact bytes that the signature covers, part by part. */
export function SignedMessage({ id, message }: { id: string; message: MessageView }): ReactNode {
  const parts = useMemo(() => message.parts.map(toPart), [message])
  const isWhole = parts.every(({ bytes, sizeBytes }) => bytes.length === sizeBytes)
  const text = parts.map((part) => part.text).join('')
  return (
    <Section
      level={3}
      title="Signed message"
      description={parts.length > 1 && 'These parts in this order, with nothing between them.'}
      actions={
        isWhole && (
          <span className="flex">
            {!text.includes('\ufffd') && <CopyButton text={text} label="Copy signed message" />}
            <IconButton
              icon={Download}
              label="Download signed message"
              onClick={() => download(`${id}-message.bin`, new Blob(parts.map(({ bytes }) => bytes)))}
            />
          </span>
        )
      }
    >
      <ol className="grid grid-cols-[minmax(0,1fr)_auto] divide-y rounded-lg border bg-sunken @md:grid-cols-[fit-content(30%)_minmax(0,1fr)_auto]">
        {parts.map((part, index) => (
          <PartRow key={index} part={part} />
        ))}
      </ol>
    </Section>
  )
}
