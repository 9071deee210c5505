import { unescape } from 'node:querystring'
import { URL_MASK } from '@/lib/runtime/vault/masked-url'
import type { DiagnosisWithFixes } from '@/lib/signatures/diagnosis/diagnose-request'
import { schemesOf } from '@/lib/signatures/providers/provider'
import { placeholdersOf } from '@/lib/signatures/scheme/template'
import { findHeader } from '@/lib/wire/request'
import { credentialFinder } from './find-credentials'
import type { StoredDelivery } from './load-delivery'

/** Anything shorter would blot out ordinary text. */
const MIN_LENGTH = 6

function credentialsOf({ endpoint, request }: StoredDelivery): string[] {
  const finder = credentialFinder(endpoint)
  const [path = '', ...query] = request.url.split(/[?&]/)
  const pairs = query.filter((pair) => finder.inQuery(pair))
  return [
    ...request.headers.flatMap(([name, value]) =>
      finder.inHeader(name, value) ? value.replace(/^\w+ /, '') : [],
    ),
    ...path.split('/').filter((segment) => finder.inPath(segment)),
    ...pairs.map((pair) => pair.replace(/^[^=]*=/, '')).flatMap((value) => [value, unescape(value)]),
    ...pairs,
  ].filter(({ length }) => length >= MIN_LENGTH)
}

/** Gives a function that masks the delivery's credentials in a text made from it, such as its signed message. */
export function credentialMask(delivery: StoredDelivery): (text: string) => string {
  const credentials = credentialsOf(delivery)
  return (text) => credentials.reduce((masked, value) => masked.replaceAll(value, URL_MASK), text)
}

function signsCredential({ endpoint, request }: StoredDelivery, mask: (text: string) => string): boolean {
  const placeholders = schemesOf(endpoint.provider).flatMap(({ message }) => placeholdersOf(message))
  return placeholders.some(({ field, name }) => {
    const isFromUrl = ['url', 'path', 'query', 'fields'].includes(field)
    const text = isFromUrl ? request.url : field === 'header' ? (findHeader(request.headers, name) ?? '') : ''
    return mask(text) !== text
  })
}

/** A finding may quote the URL, cut short. A comparison is an excerpt of the signed message, and cannot be masked. */
export function maskDiagnosis(delivery: StoredDelivery, diagnosis: DiagnosisWithFixes): DiagnosisWithFixes {
  const finder = credentialFinder(delivery.endpoint)
  const maskWhole = credentialMask(delivery)
  const mask = (text: string): string =>
    maskWhole(text).replace(/(?<=[?&])([^&=\s]+)=[^&\s]+…/g, (pair, name: string) =>
      finder.inQuery(pair) ? `${name}=${URL_MASK}` : pair,
    )
  const findings = diagnosis.findings.map(({ finding, ...rest }) => ({
    ...rest,
    finding: {
      ...finding,
      summary: mask(finding.summary),
      fix: mask(finding.fix),
      notes: finding.notes?.map(mask),
    },
  }))
  const searches = signsCredential(delivery, maskWhole)
    ? diagnosis.searches.map((search) => ({ ...search, comparison: null }))
    : diagnosis.searches
  return { ...diagnosis, findings, searches }
}
