import type { Dialect, RouteFacts } from '../dialect'
import { ON_EVENT } from '../route-comments'

export function frameworks({ path, variables, signsUrl }: RouteFacts): ReturnType<Dialect['frameworks']> {
  const code = `package webhook

import (
	"io"
	"net/http"
	"os"
)

// Handler is mounted with http.HandleFunc("${path}", webhook.Handler).
func Handler(w http.ResponseWriter, r *http.Request) {
	// Read the bytes before any decoder or ParseForm does: the signature covers them as they were sent.
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 5<<20))
	if err != nil {
		http.Error(w, "Unreadable body", http.StatusBadRequest)
		return
	}
	request := Request{Method: r.Method, URL: ${signsUrl ? 'os.Getenv("WEBHOOK_ORIGIN") + ' : ''}r.RequestURI, Header: r.Header, Body: body}
	reply := Receive(request, ${variables.map((name) => `os.Getenv("${name}")`).join(', ')}, func(payload []byte) error {
		// ${ON_EVENT}
		return nil
	})
	w.Header().Set("Content-Type", reply.Type)
	w.WriteHeader(reply.Status)
	io.WriteString(w, reply.Body)
}
`
  return [{ id: 'net-http', name: 'net/http', file: { name: 'webhook/handler.go', code } }]
}
