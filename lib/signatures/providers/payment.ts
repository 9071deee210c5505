import type { Fields } from '../scheme/fields'

/** Templates for what an event says about its payment. The first of a list that has all its values counts. */
export type PaymentFields = Partial<
  Record<'amount' | 'currency' | 'status' | 'reference' | 'objectId' | 'orderedBy', string[]>
>

/** Chooses the fields for one event. Its arguments are the sender's text, which must not reach a template unchecked. */
export type PaymentChooser = (eventType: string, fields: Fields) => PaymentFields

/** The usual fields, with those of the first matching event type in their place. A type can end in `*`. */
export function byEventType(usual: PaymentFields, others: Record<string, PaymentFields>): PaymentChooser {
  const choices = Object.entries(others).map(([type, own]) => ({ type, fields: { ...usual, ...own } }))
  return (eventType) => {
    const matches = (type: string): boolean =>
      type.endsWith('*') ? eventType.startsWith(type.slice(0, -1)) : eventType === type
    return choices.find(({ type }) => matches(type))?.fields ?? usual
  }
}

/** Whether a sender's text can stand in a template, as one step of a path or as a value. */
export const isPlainName = (text = ''): boolean => /^[a-z_]{1,40}$/.test(text)
