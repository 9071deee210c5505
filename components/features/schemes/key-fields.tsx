import type { ReactNode } from 'react'
import { ALGORITHMS, algorithms, type Algorithm } from '@/lib/signatures/scheme/algorithm'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { ChoiceField, FieldGroup, TextField } from './fields'
import type { PartProps } from './scheme-errors'

const NAMES = Object.fromEntries(ALGORITHMS.map((name) => [name, algorithms[name].label])) as Record<
  Algorithm,
  string
>
const KEY_ENCODINGS = { text: 'As text', hex: 'Decoded from hex', base64: 'Decoded from base64' }
const WITHOUT_PREFIX = { decode: 'Is decoded all the same', text: 'Is used as text', refuse: 'Is not used' }

/** A token is plain text and signs nothing, so choosing or leaving it changes more than the algorithm. */
function withAlgorithm({ algorithm: before, signature, key }: Scheme, algorithm: Algorithm): Partial<Scheme> {
  if (algorithm === 'token') {
    const plain = { ...signature, encoding: 'text', separator: undefined } as const
    return { algorithm, signature: plain, key: undefined, timestamp: undefined, message: '' }
  }
  if (before === 'token')
    return { algorithm, signature: { ...signature, encoding: 'hex' }, message: '{body}' }
  return { algorithm, key: algorithms[algorithm].isShared === algorithms[before].isShared ? key : undefined }
}

export function KeyFields({ scheme, errors, change }: PartProps): ReactNode {
  const { family, isShared } = algorithms[scheme.algorithm]
  const isDecoded = isShared && family !== 'token'
  const key = scheme.key ?? { encoding: 'text' }
  return (
    <FieldGroup title="Algorithm and key">
      <ChoiceField
        label="Algorithm"
        value={scheme.algorithm}
        choices={NAMES}
        hint={isShared ? undefined : 'The secret is the sender’s public key or certificate.'}
        onChange={(algorithm) => change(withAlgorithm(scheme, algorithm))}
      />
      {isDecoded && (
        <ChoiceField
          label="Secret is used"
          value={key.encoding}
          choices={KEY_ENCODINGS}
          onChange={(encoding) =>
            change({ key: encoding === 'text' && !key.derive ? undefined : { ...key, encoding } })
          }
        />
      )}
      {isDecoded && (key.encoding !== 'text' || key.prefix) && (
        <TextField
          label="Secret’s prefix"
          optional
          value={key.prefix}
          hint="Dropped before decoding, such as whsec_"
          error={errors['key.prefix']}
          onChange={(prefix) => change({ key: { ...key, prefix: prefix || undefined } })}
        />
      )}
      {isDecoded && key.prefix && (
        <ChoiceField
          label="A secret without the prefix"
          value={key.withoutPrefix ?? 'decode'}
          choices={WITHOUT_PREFIX}
          onChange={(withoutPrefix) => change({ key: { ...key, withoutPrefix } })}
        />
      )}
    </FieldGroup>
  )
}
