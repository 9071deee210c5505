'use client'

import { useState, type ReactNode } from 'react'
import { Button, ErrorNote, Field, Input } from '@/components/ui'
import { Findings } from './findings'
import { useDiagnosis } from './use-diagnosis'

/** Takes the signature that the user's own code computed, and tells what that code hashed. */
export function AppSignatureForm({ deliveryId }: { deliveryId: string }): ReactNode {
  const [text, setText] = useState('')
  const [asked, setAsked] = useState('')
  const { data, error, isLoading } = useDiagnosis(asked ? deliveryId : null, asked)
  return (
    <div className="flex flex-col gap-2">
      <form
        onSubmit={(event) => {
          event.preventDefault()
          setAsked(text)
        }}
      >
        <Field
          label="Or paste the signature that your code computed"
          hint="Replay this delivery to your app with its original signature, and print the value that your code compares."
        >
          <div className="flex gap-2">
            <Input
              mono
              required
              maxLength={4096}
              autoComplete="off"
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
            <Button type="submit" pending={isLoading}>
              Explain
            </Button>
          </div>
        </Field>
      </form>
      <ErrorNote error={error} />
      <div aria-live="polite" className="empty:hidden">
        {data && (
          <Findings
            findings={data.findings.filter(({ subject }) => subject === 'app')}
            searches={data.searches}
          />
        )}
      </div>
    </div>
  )
}
