import type { Form } from './form'

const STRIPE_HEAD = `POST /webhooks/stripe HTTP/1.1
Host: shop.example
Content-Type: application/json
Stripe-Signature: t=1772366400,v1=7a85a90100b08407799a3de6e3f166b751d6ef4b73e803871cce366437fa8a43

`
const EVENT = { id: 'evt_1042', type: 'charge.succeeded', data: { amount: 4990, currency: 'eur' } }

export const EXAMPLES: { name: string; form: Partial<Form> }[] = [
  { name: 'A valid request', form: { text: STRIPE_HEAD + JSON.stringify(EVENT), secret: 'whsec_example' } },
  {
    name: 'A failing request',
    form: { text: STRIPE_HEAD + JSON.stringify(EVENT, null, 2), secret: 'whsec_example' },
  },
  {
    name: 'An unknown sender',
    form: {
      text: `curl https://shop.example/webhooks/acme \\
  -H 'Acme-Delivery-Id: dlv_81' \\
  -H 'Acme-Sent: 1772366400' \\
  -H 'Acme-Proof: cm0pjFR33xmJ30sijHFANLFyu0oeMWBMuTmBATxnw/gon0Vmu1cKH982Tn5R4bazgXEtE42SRXJn3glcFx4D7A==' \\
  --json '{"order":1042,"status":"paid"}'`,
      secret: 'example-secret',
    },
  },
]
