import type { Dialect, RouteFacts } from '../dialect'
import { ON_EVENT } from '../route-comments'

export function frameworks({
  path,
  variables,
  signsUrl,
  takesGet,
}: RouteFacts): ReturnType<Dialect['frameworks']> {
  const mapping = takesGet ? 'RequestMapping' : 'PostMapping'
  const secrets = variables.map((name) => `System.getenv().getOrDefault("${name}", "")`).join(', ')
  const code = `import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.ResponseEntity;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.${mapping};
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

// With Spring Security, exempt this path from the CSRF check, which a webhook could not pass.
@RestController
public class WebhookController {
    @${mapping}("${path}")
    public ResponseEntity<String> receive(HttpServletRequest http, @RequestHeader MultiValueMap<String, String> headers)
            throws IOException {
        // Read the stream itself: @RequestBody rebuilds a form from its fields, which changes the bytes that are signed.
        var body = http.getInputStream().readNBytes(5 << 20);
        var url = ${signsUrl ? 'System.getenv("WEBHOOK_ORIGIN") + ' : ''}http.getRequestURI() + (http.getQueryString() == null ? "" : "?" + http.getQueryString());
        var request = new Webhook.Request(http.getMethod(), url, headers, body);
        var reply = Webhook.receive(request, ${secrets}, payload -> {
            // ${ON_EVENT}
        });
        return ResponseEntity.status(reply.status()).header("Content-Type", reply.type()).body(reply.body());
    }
}
`
  return [{ id: 'spring', name: 'Spring', file: { name: 'WebhookController.java', code } }]
}
