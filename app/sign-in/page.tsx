import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { SignInForm } from '@/components/screens/sign-in/sign-in-form'
import { StandalonePage } from '@/components/shell/standalone-page'

export const metadata: Metadata = { title: 'Sign in' }

export default function SignInPage(): ReactNode {
  return (
    <StandalonePage title="Sign in">
      <SignInForm />
    </StandalonePage>
  )
}
