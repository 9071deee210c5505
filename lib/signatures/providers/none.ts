import { defineProvider } from './provider'

export const none = defineProvider({
  id: 'none',
  name: 'No provider',
  docsUrl: null,
  evidence: null,
  scheme: null,
  secret: null,
  setup: [
    'Send any request to the endpoint’s URL. It is stored and acknowledged without a check.',
    'If it looks like a known provider’s, the delivery offers to adopt that provider.',
  ],
  sample: {
    events: ['order.paid'],
    build: ({ event, uuid, iso }) => ({
      body: {
        id: uuid,
        type: event,
        created_at: iso,
        data: { order: 'A-1042', amount: '49.90', currency: 'EUR' },
      },
    }),
  },
})
