import type { ReactNode } from 'react'
import { Checkbox } from '@/components/ui'
import type { Scheme } from '@/lib/signatures/scheme/scheme'
import { placeOf } from '@/lib/signatures/scheme/source'
import { ChoiceField, FieldGroup, TextField } from './fields'
import { NO_PLACE, PLACE_LABELS } from './places'
import type { PartProps } from './scheme-errors'

const ENCODINGS = { hex: 'Hex', base64: 'Base64', base64url: 'Base64url' }
const SEPARATORS: Record<string, string> = {
  '': 'One value',
  ',': 'Separated by commas',
  ';': 'Separated by semicolons',
  ' ': 'Separated by spaces',
}

export function SignatureFields({ scheme, errors, change }: PartProps): ReactNode {
  const { signature } = scheme
  const { prefix, separator = '' } = signature
  const place = placeOf(signature) ?? 'header'
  const isToken = scheme.algorithm === 'token'
  const set = (part: Partial<Scheme['signature']>): void => change({ signature: { ...signature, ...part } })
  return (
    <FieldGroup title={isToken ? 'Token' : 'Signature'}>
      <ChoiceField
        label={isToken ? 'Token is in' : 'Signature is in'}
        value={place}
        choices={PLACE_LABELS}
        error={errors.signature}
        onChange={(next) => set({ ...NO_PLACE, [next]: signature[place] ?? '' })}
      />
      <TextField
        label={`${isToken ? 'Token' : 'Signature'} ${place === 'json' ? 'path' : 'name'}`}
        value={signature[place]}
        placeholder={place === 'json' ? 'meta.signature' : 'X-Signature'}
        error={errors[`signature.${place}`]}
        onChange={(name) => set({ [place]: name })}
      />
      {!isToken && (
        <>
          <ChoiceField<Scheme['signature']['encoding']>
            label="Written as"
            value={signature.encoding}
            choices={ENCODINGS}
            error={errors['signature.encoding']}
            onChange={(encoding) => set({ encoding })}
          />
          <ChoiceField
            label="List"
            value={separator}
            choices={{ [separator]: `Separated by ${separator}`, ...SEPARATORS }}
            error={errors['signature.separator']}
            onChange={(next) => set({ separator: next || undefined })}
          />
        </>
      )}
      <TextField
        label="Prefix"
        optional
        value={prefix}
        hint={`What stands before it, such as ${isToken ? '"Bearer "' : 'sha256= or v1='}`}
        error={errors['signature.prefix']}
        onChange={(next) => set({ prefix: next || undefined })}
      />
      {prefix && (
        <Checkbox
          className="@sm:pt-7.5"
          label="The prefix may be missing"
          checked={signature.prefixOptional ?? false}
          onCheckedChange={(checked) => set({ prefixOptional: checked || undefined })}
        />
      )}
    </FieldGroup>
  )
}
