import type { Dialect, RouteFacts } from '../dialect'
import { ON_EVENT } from '../route-comments'

const HANDLE_EVENT = `def handle_event(payload: bytes) -> None:
    """${ON_EVENT}"""`

export function frameworks({
  path,
  variables,
  signsUrl,
  takesGet,
}: RouteFacts): ReturnType<Dialect['frameworks']> {
  const origin = signsUrl ? 'os.environ["WEBHOOK_ORIGIN"] + ' : ''
  const methods = takesGet ? '["GET", "POST"]' : '["POST"]'
  const rest = `${variables.map((name) => `os.environ["${name}"]`).join(', ')}, handle_event`

  const flask = `import os

from flask import Blueprint, Response, request

import webhook

webhooks = Blueprint("webhooks", __name__)


@webhooks.route("${path}", methods=${methods})
def receive_webhook():
    # Call get_data() before anything reads request.form, which would consume the bytes that are signed.
    body = request.get_data()
    url = ${origin}request.script_root + request.full_path.removesuffix("?")
    raw = webhook.Request(request.method, url, request.headers, body)
    reply = webhook.receive(raw, ${rest})
    return Response(reply.body, reply.status, content_type=reply.type)


${HANDLE_EVENT}
`
  const django = `import os

from django.http import HttpResponse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

import webhook


# In urls.py: path("${path.slice(1)}", views.receive_webhook)
@csrf_exempt
@require_http_methods(${methods})
def receive_webhook(request):
    # request.body is the bytes that are signed; request.POST and DRF's request.data are not.
    url = ${origin}request.get_full_path()
    raw = webhook.Request(request.method, url, request.headers, request.body)
    reply = webhook.receive(raw, ${rest})
    return HttpResponse(reply.body, status=reply.status, content_type=reply.type)


${HANDLE_EVENT}
`
  const fastapi = `import os

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool

import webhook

webhooks = APIRouter()


# Take the Request itself, not a model: the signature covers the bytes as they were sent.
@webhooks.api_route("${path}", methods=${methods})
async def receive_webhook(request: Request) -> Response:
    url = ${origin}request.url.path + (f"?{request.url.query}" if request.url.query else "")
    raw = webhook.Request(request.method, url, request.headers, await request.body())
    reply = await run_in_threadpool(webhook.receive, raw, ${rest})
    return Response(reply.body, reply.status, media_type=reply.type)


${HANDLE_EVENT}
`
  return [
    { id: 'flask', name: 'Flask', file: { name: 'routes.py', code: flask } },
    { id: 'django', name: 'Django', file: { name: 'views.py', code: django } },
    { id: 'fastapi', name: 'FastAPI', file: { name: 'routes.py', code: fastapi } },
  ]
}
