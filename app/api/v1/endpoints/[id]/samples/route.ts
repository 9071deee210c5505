import { intakeBase } from '@/lib/api/intake-base'
import { route } from '@/lib/api/route'
import { deliveryView } from '@/lib/contract/delivery'
import { sampleInput } from '@/lib/contract/endpoint'
import { describeDelivery } from '@/lib/deliveries/describe-delivery'
import { sendSample } from '@/lib/intake/send-sample'

export const POST = route(
  {
    role: 'operator',
    summary: 'Send the endpoint a signed or a broken sample',
    body: sampleInput,
    response: deliveryView,
    status: 201,
  },
  async ({ runtime, actor, request, params, body }) =>
    describeDelivery(
      runtime,
      await sendSample(runtime, params.id, body, intakeBase(runtime, request)),
      actor.role,
    ),
)
