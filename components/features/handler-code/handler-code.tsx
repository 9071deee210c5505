'use client'

import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import useSWR from 'swr'
import { api } from '@/components/api/client'
import { Callout, CodeBlock, download, IconButton, Loaded, Segmented } from '@/components/ui'
import { createStore } from '@/components/ui/create-store'
import type { HandlerCodeInput, HandlerCodeView, LanguageView } from '@/lib/contract/handler-code'
import { HighlightedCode } from './highlighted-code'

/** A user works in one stack, so the choice is kept from screen to screen. */
const chosen = createStore({ language: 'node', framework: '' })

interface FileProps {
  file: LanguageView['file']
  language: LanguageView['id']
  about: string
}

function File({ file: { name, code }, language, about }: FileProps): ReactNode {
  const baseName = name.split('/').at(-1) ?? name
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <div className="flex items-end justify-between gap-3">
        <p className="min-w-0 pb-1 wrap-anywhere">
          <code className="mr-2 font-mono text-xs font-semibold">{name}</code>
          <span className="text-muted">{about}</span>
        </p>
        <IconButton
          icon={Download}
          label={`Download ${baseName}`}
          onClick={() => download(baseName, code)}
          className="mr-1"
        />
      </div>
      <CodeBlock code={code} label={baseName} className="max-h-[36rem]">
        <HighlightedCode code={code} language={language} />
      </CodeBlock>
    </div>
  )
}

function Languages({ languages, notes }: HandlerCodeView): ReactNode {
  const choice = chosen.use()
  const language = languages.find(({ id }) => id === choice.language)
  const framework = language?.frameworks.find(({ id }) => id === choice.framework) ?? language?.frameworks[0]
  const callout = notes.length > 0 && (
    <Callout tone="neutral">
      {notes.map((note) => (
        <p key={note} className="not-first:mt-1.5">
          {note}
        </p>
      ))}
    </Callout>
  )
  // For some schemes there is no code, and the notes say what to use.
  if (!language || !framework) return callout
  const optionsOf = (list: { id: string; name: string }[]) =>
    list.map(({ id, name }) => ({ value: id, label: name }))
  return (
    <div className="flex min-w-0 flex-col gap-3">
      <div className="flex flex-wrap gap-2">
        <Segmented
          label="Language"
          value={language.id}
          options={optionsOf(languages)}
          onChange={(id) => chosen.set({ ...choice, language: id })}
        />
        <Segmented
          label="Framework"
          value={framework.id}
          options={optionsOf(language.frameworks)}
          onChange={(id) => chosen.set({ ...choice, framework: id })}
        />
      </div>
      {callout}
      <File
        language={language.id}
        file={framework.file}
        about="Takes the raw body. Your own code goes here."
      />
      <File
        language={language.id}
        file={language.file}
        about={`Verifies and answers. Needs ${language.needs.join(' and ')}.`}
      />
    </div>
  )
}

/** Code that verifies this provider's webhooks in the user's own app. */
export function HandlerCode({ provider, options, toleranceSeconds }: HandlerCodeInput): ReactNode {
  const code = useSWR(
    ['/handler-code', { provider, options, toleranceSeconds }] as const,
    ([path, body]) => api.post(path, { body }),
    { revalidateIfStale: false, revalidateOnFocus: false, shouldRetryOnError: false },
  )
  return <Loaded resource={code}>{(view) => <Languages {...view} />}</Loaded>
}
