import type { Dialect, RouteFacts } from '../dialect'
import { ON_EVENT } from '../route-comments'

export function frameworks({
  path,
  variables,
  signsUrl,
  takesGet,
}: RouteFacts): ReturnType<Dialect['frameworks']> {
  const fromEnvironment = (name: string): string => `(string) getenv('${name}')`
  const fromConfig = (name: string): string => `(string) config('services.${name.toLowerCase()}')`
  const origin = (read: (name: string) => string): string => (signsUrl ? `${read('WEBHOOK_ORIGIN')} . ` : '')
  const settings = [...variables, ...(signsUrl ? ['WEBHOOK_ORIGIN'] : [])]

  const plain = `<?php

require __DIR__ . '/webhook.php';

// php://input is the bytes that are signed; $_POST is not.
$body = file_get_contents('php://input');
$url = ${origin(fromEnvironment)}$_SERVER['REQUEST_URI'];
$request = new Webhook\\Request($_SERVER['REQUEST_METHOD'], $url, getallheaders(), $body);
$reply = Webhook\\receive($request, ${variables.map(fromEnvironment).join(', ')}, function (string $payload) {
    // ${ON_EVENT}
});

http_response_code($reply['status']);
header('Content-Type: ' . $reply['type']);
echo $reply['body'];
`
  const laravel = `<?php

use Illuminate\\Http\\Request;
use Illuminate\\Support\\Facades\\Route;

require_once app_path('webhook.php');

// In config/services.php: ${settings.map((name) => `'${name.toLowerCase()}' => env('${name}')`).join(', ')}
// An API route has no CSRF check, which a webhook could not pass. Its path starts with /api.
Route::${takesGet ? "match(['get', 'post'], " : 'post('}'${path}', function (Request $request) {
    // getContent() is the bytes that are signed; all() and json() are not.
    $url = ${origin(fromConfig)}$request->getRequestUri();
    $raw = new Webhook\\Request($request->getRealMethod(), $url, $request->headers->all(), $request->getContent());
    $reply = Webhook\\receive($raw, ${variables.map(fromConfig).join(', ')}, function (string $payload) {
        // ${ON_EVENT}
    });
    return response($reply['body'], $reply['status'], ['Content-Type' => $reply['type']]);
});
`
  return [
    { id: 'plain', name: 'Plain PHP', file: { name: 'index.php', code: plain } },
    { id: 'laravel', name: 'Laravel', file: { name: 'routes/api.php', code: laravel } },
  ]
}
