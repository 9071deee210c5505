import { expect, test } from 'vitest'
import { createWorkers } from '@/lib/runtime/process/workers'

test('a worker that cannot start fails its tasks, each time, and not the process', async () => {
  const workers = createWorkers()
  const missing = workers.of<{ task(input: null): void }>('missing')
  await expect(missing.task(null)).rejects.toThrow()
  await expect(missing.task(null)).rejects.toThrow()
  await workers.close()
})
