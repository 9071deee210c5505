import { useCallback, useState } from 'react'
import { loadBody, type BodyLayer, type BodySource } from '@/components/api/load-body'
import { useAsync, type Async } from '@/components/shared/body/use-async'
import { useMask } from '@/components/shared/body/use-mask'
import { compareBytes, type ByteComparison } from '@/lib/wire/bodies/compare/compare-bytes'
import { compareStructure, type StructureComparison } from '@/lib/wire/bodies/compare/compare-structure'
import { readBody } from '@/lib/wire/bodies/read-body'
import { runInSlices } from '@/lib/wire/bodies/run-in-slices'

export interface Comparison {
  bytes: ByteComparison
  structure?: StructureComparison
  /** How a body was opened, if either is encrypted or compressed. */
  openedAs?: BodyLayer['name']
}

/** Compares the bodies of the first two deliveries that it is given. */
export function useBodyComparison(a: BodySource, b: BodySource, asSent: boolean): Async<Comparison> {
  const { slices } = useMask()
  const [sources] = useState({ a, b })
  const compare = async (signal: AbortSignal): Promise<Comparison> => {
    const [bodyA, bodyB] = await Promise.all([loadBody(sources.a, signal), loadBody(sources.b, signal)])
    const layerA = (!asSent && bodyA.opened) || bodyA.sent
    const layerB = (!asSent && bodyB.opened) || bodyB.sent
    const read = ({ bytes, contentType }: BodyLayer) => runInSlices(readBody(bytes, contentType), signal)
    return {
      bytes: await runInSlices(compareBytes(layerA.bytes, layerB.bytes), signal),
      structure: await runInSlices(compareStructure(await read(layerA), await read(layerB), slices), signal),
      openedAs: (bodyA.opened ?? bodyB.opened)?.name,
    }
  }
  return useAsync(useCallback(compare, [sources, asSent, slices]))
}
