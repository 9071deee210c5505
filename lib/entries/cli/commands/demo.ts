import { Command, InvalidArgumentError } from '@commander-js/extra-typings'

function parsePort(text: string): string {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return text
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.')
}

export const demoCommand = new Command('demo')
  .description('try Hookproof on a made-up day of webhooks, in a throwaway folder')
  .option('--port <number>', 'listen on this port instead of a free one', parsePort)
  .action(async ({ port = '0' }) => {
    const { runDemo } = await import('../../demo/run-demo')
    await runDemo(port)
  })
