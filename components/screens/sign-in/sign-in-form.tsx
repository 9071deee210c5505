'use client'

import { useEffect, useEffectEvent, useState, type ReactNode } from 'react'
import { api } from '@/components/api/client'
import { nextPage } from '@/components/api/next-page'
import { Button, Field, Input } from '@/components/ui'
import { useAction } from '@/components/ui/use-action'
import { readToken } from './read-token'

export function SignInForm(): ReactNode {
  const [pasted, setPasted] = useState('')
  const signIn = useAction(async (text: string) => {
    await api.post('/session', { body: { token: readToken(text) } })
    location.replace(nextPage(location.href))
    return true
  })

  const followLink = useEffectEvent(() => {
    const { hash, pathname, search } = location
    if (!hash.startsWith('#token=')) return
    history.replaceState(history.state, '', pathname + search)
    void signIn.run(hash)
  })
  useEffect(() => {
    const follow = () => followLink()
    follow()
    // Opening the link in a tab that is already on this page changes only the fragment.
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [])

  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault()
        void signIn.run(pasted)
      }}
    >
      <p className="text-muted">
        Open the sign-in link that Hookproof printed when it started, or paste a token.
      </p>
      <Field
        label="Token"
        error={signIn.fieldError('token') ?? signIn.error?.detail}
        hint={
          <>
            The value of <code>HOOKPROOF_TOKEN</code>, or a token that an admin made for you.
          </>
        }
      >
        <Input
          autoFocus
          type="password"
          autoComplete="current-password"
          value={pasted}
          onChange={(event) => setPasted(event.target.value)}
        />
      </Field>
      <Button type="submit" variant="primary" pending={signIn.pending || signIn.result}>
        Sign in
      </Button>
    </form>
  )
}
