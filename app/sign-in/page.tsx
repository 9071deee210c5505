import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { SignInForm } from '@/components/screens/sign-in/sign-in-form'
import { LonePage } from '@/components/shell/lone-page'

export const metadata: Metadata = { title: 'Sign in' }

export default function SignInPage(): ReactNode {
  return (
    <LonePage title="Sign in">
      <SignInForm />
    </LonePage>
  )
}
