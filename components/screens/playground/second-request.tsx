import { useState, type ReactNode } from 'react'
import { Button, Field, Textarea } from '@/components/ui'

/** Takes another request of the same sender, which chooses between the schemes that fit the first. */
export function SecondRequest({
  text,
  onSubmit,
}: {
  text: string
  onSubmit: (text: string) => void
}): ReactNode {
  const [typed, setTyped] = useState(text)
  return (
    <div className="flex flex-col items-start gap-2 *:first:w-full">
      <Field
        label="Second request"
        hint="From the same sender, with the same secret. The more it differs from the first, the more it decides."
      >
        <Textarea
          rows={3}
          className="font-mono text-xs"
          spellCheck={false}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </Field>
      <Button disabled={!typed.trim()} onClick={() => onSubmit(typed)}>
        Choose with it
      </Button>
    </div>
  )
}
