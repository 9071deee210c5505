import type { ReactNode } from 'react'
import { Callout, CodeBlock, Fact, Facts, formatCount } from '@/components/ui'
import type { InferenceView, InferredScheme } from '@/lib/contract/inference'
import { algorithms } from '@/lib/signatures/scheme/algorithm'
import type { Scheme, Selection } from '@/lib/signatures/scheme/scheme'
import { describeSource } from '@/lib/signatures/scheme/source'

const UNITS = {
  s: 'seconds',
  ms: 'milliseconds',
  auto: 'seconds or milliseconds',
  http: 'HTTP’s date format',
  iso: 'ISO 8601',
}

/** The settings of an endpoint that verifies by what was found: the provider, or else the custom scheme. */
export function settingsOf({ scheme, providers: [known] }: InferredScheme): {
  provider: string
  options: Record<string, unknown>
} {
  return known ? { provider: known.id, options: known.options } : { provider: 'custom', options: { scheme } }
}

function describeKey({ algorithm, key }: Scheme): string {
  if (!algorithms[algorithm].isShared) return 'The public key'
  if (algorithms[algorithm].family === 'hash') return 'None: the secret is a part of the message'
  if (key?.derive)
    return `The ${key.derive.by.toUpperCase()} of the secret${key.derive.as ? `, in ${key.derive.as}` : ''}`
  const secret = key?.prefix ? `The secret after ${key.prefix}` : 'The secret'
  return !key || key.encoding === 'text' ? `${secret}, as text` : `${secret}, decoded from ${key.encoding}`
}

const ORDERS: Record<Selection['order'], string> = {
  sorted: 'sorted by name',
  ignoreCase: 'sorted by name in any case',
  natural: 'sorted by name, with numbers by value',
  levels: 'sorted level by level',
  sent: 'in the order sent',
  grouped: 'in the order sent, with repeats together',
}

function SelectedFields({ selection }: { selection: Selection }): ReactNode {
  const { from, path, prefix, except, empty, order, pair, joiner } = selection
  const words = [
    `All ${empty === 'drop' ? 'non-empty ' : ''}${from === 'json' ? 'JSON' : from} fields`,
    path && `in ${path}`,
    prefix && `that start with ${prefix}`,
    except && `except ${except.join(' and ')}`,
  ]
  return (
    <>
      {words.filter(Boolean).join(' ')}, {ORDERS[order]}, each as{' '}
      <code className="font-mono text-xs">{pair}</code>, with{' '}
      {joiner ? <code className="font-mono text-xs">{JSON.stringify(joiner).slice(1, -1)}</code> : 'nothing'}{' '}
      between them
    </>
  )
}

function Alternatives({ alternatives }: Pick<InferredScheme, 'alternatives'>): ReactNode {
  return (
    <details className="min-w-0">
      <summary className="cursor-pointer text-warn">
        {formatCount(alternatives.length, 'other scheme')} would give this signature too
      </summary>
      <p className="mt-2 text-muted">
        Each differs in one rule. Only a request in which that rule matters can decide.
      </p>
      <ul className="mt-1 list-disc pl-5 text-muted">
        {alternatives.map(({ difference }) => (
          <li key={difference}>{difference}</li>
        ))}
      </ul>
    </details>
  )
}

function NoMatch({ places, candidates, stoppedEarly }: InferenceView): ReactNode {
  if (places.length === 0) {
    return (
      <Callout tone="warn" role="status" title="Nothing here looks like a signature">
        No header, query parameter or field holds a digest in hex or base64, or the secret itself. Check that
        the request has all its headers.
      </Callout>
    )
  }
  return (
    <Callout tone="warn" role="status" title="No scheme gives this signature">
      {candidates === 0
        ? `The ${places.join(' or the ')} could hold a signature, but none of that length comes from this kind of secret.`
        : `Every provider and ${formatCount(candidates, 'other way')} to sign were tried on the ${places.join(' and the ')}${stoppedEarly ? ', likeliest first, until the budget ran out' : ''}.`}{' '}
      Most often the secret is another one, or the body is not byte for byte what was sent. Otherwise describe
      the sender’s way as a custom scheme.
    </Callout>
  )
}

export function InferenceResult({ inference }: { inference: InferenceView }): ReactNode {
  if (!inference.match) return <NoMatch {...inference} />
  const { scheme, providers, notes, alternatives } = inference.match
  const { algorithm, signature, timestamp, message } = scheme
  const [known, ...others] = providers.map(({ name }) => name)
  return (
    <>
      <Callout
        tone="ok"
        role="status"
        title={known ? `This is signed as ${known} signs` : 'Found a scheme that reproduces the signature'}
      >
        {others.length > 0 && <p>These sign the same way: {others.join(', ')}.</p>}
        {notes.map((note) => (
          <p key={note} className="not-first:mt-1.5">
            {note}
          </p>
        ))}
      </Callout>
      <Facts>
        <Fact label="Algorithm">{algorithms[algorithm].label}</Fact>
        <Fact label="Key">{describeKey(scheme)}</Fact>
        {message && (
          <Fact label="Message">
            <code className="font-mono text-xs">{message}</code>
          </Fact>
        )}
        {scheme.fields && (
          <Fact label="Fields">
            <SelectedFields selection={scheme.fields} />
          </Fact>
        )}
        {scheme.escape && <Fact label="Whole message">Passed through {scheme.escape.join(', then ')}</Fact>}
        <Fact label="Signature">
          In the {describeSource(signature)}, as {signature.encoding}
          {signature.prefix && ` after “${signature.prefix}”`}
        </Fact>
        {timestamp && (
          <Fact label="Timestamp">
            {timestamp.entry
              ? `After “${timestamp.entry}” beside the signature`
              : timestamp.position
                ? `The ${timestamp.position} entry beside the signature`
                : `In the ${describeSource(timestamp)}`}
            , in {UNITS[timestamp.unit]}
          </Fact>
        )}
      </Facts>
      {alternatives.length > 0 && <Alternatives alternatives={alternatives} />}
      <details className="min-w-0">
        <summary className="cursor-pointer text-muted hover:text-fg">As a custom scheme, in JSON</summary>
        <div className="mt-2">
          <CodeBlock code={JSON.stringify(scheme, null, 2)} label="scheme" />
        </div>
      </details>
    </>
  )
}
