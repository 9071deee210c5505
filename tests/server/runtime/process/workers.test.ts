import { expect, test } from 'vitest'
import { createWorkers } from '@/lib/runtime/process/workers'

test('a worker that cannot start fails its tasks, each time, and not the process', async () => {
  const workers = createWorkers()
  await expect(workers.run('missing', null)).rejects.toThrow()
  await expect(workers.run('missing', null)).rejects.toThrow()
  await workers.close()
})
