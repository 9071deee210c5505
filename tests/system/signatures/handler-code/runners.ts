import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { needs, works } from '@/tests/support/needs'

// A driver reads trials.txt. Each line is: handler, then in hex method, URL, headers, body, secret and second secret.
// It prints for each: status, then in hex the reply and the payload that was handed on.

const JACKSON = ['core', 'databind', 'annotations'].map((name) => `/usr/share/java/jackson-${name}.jar`)

export const findPython = (modules) =>
  ['python3', '/usr/bin/python3'].find((path) => works(path, '-c', `import ${modules}`))
const python = findPython('cryptography')

export function write(folder, name, code) {
  mkdirSync(dirname(join(folder, name)), { recursive: true })
  writeFileSync(join(folder, name), code)
}

export const run = async (cwd, command, parameters, env = {}) =>
  (
    await promisify(execFile)(command, parameters, {
      cwd,
      env: { ...process.env, ...env },
      maxBuffer: 1 << 26,
    })
  ).stdout

export const runners = {
  node: {
    needs: {},
    run(folder, handlers) {
      handlers.forEach(({ file }, index) =>
        write(folder, `h${index}.mjs`, file.code.replace("'jose'", `'${import.meta.resolve('jose')}'`)),
      )
      write(
        folder,
        'main.mjs',
        `
        import { readFileSync } from 'node:fs'
        for (const line of readFileSync('trials.txt', 'utf8').split('\\n')) {
          const [index, ...fields] = line.split(',')
          const [method, url, head, , ...secrets] = fields.map((one) => Buffer.from(one, 'hex').toString())
          const headers = Object.fromEntries(head.split('\\n').map((one) => one.split('\\t')).map(([name, value]) => [name.toLowerCase(), value]))
          const { receive } = await import('./h' + index + '.mjs')
          let payload = ''
          const request = { method, url, headers, body: Buffer.from(fields[3], 'hex') }
          const reply = await receive(request, ...secrets, (bytes) => (payload = bytes.toString('hex')))
          console.log([reply.status, Buffer.from(reply.body).toString('hex'), payload].join())
        }`,
      )
      return run(folder, process.execPath, ['main.mjs'])
    },
  },
  python: {
    needs: needs('Python 3 with the package cryptography', python),
    run(folder, handlers) {
      handlers.forEach(({ file }, index) => write(folder, `h${index}.py`, file.code))
      write(
        folder,
        'main.py',
        `
for line in open("trials.txt"):
    index, *fields = line.strip().split(",")
    method, url, head, body, *secrets = map(bytes.fromhex, fields)
    headers = dict(one.split("\\t") for one in head.decode().splitlines())
    webhook, payloads = __import__("h" + index), []
    request = webhook.Request(method.decode(), url.decode(), headers, body)
    reply = webhook.receive(request, *(one.decode() for one in secrets), payloads.append)
    print(reply.status, reply.body.encode().hex(), b"".join(payloads).hex(), sep=",")`,
      )
      return run(folder, python, ['-W', 'error', 'main.py'])
    },
  },
  php: {
    needs: works('php', '--version')
      ? needs('the PHP package phpseclib 3', works('php', '-r', 'require "phpseclib3/autoload.php";'))
      : needs('PHP', false),
    run(folder, handlers) {
      handlers.forEach(({ file }, index) =>
        write(folder, `h${index}.php`, file.code.replace('namespace Webhook', `namespace H${index}`)),
      )
      write(
        folder,
        'main.php',
        `<?php
        require 'phpseclib3/autoload.php';
        foreach (file('trials.txt', FILE_IGNORE_NEW_LINES) as $line) {
            $fields = explode(',', $line);
            $index = array_shift($fields);
            $values = array_map('hex2bin', $fields);
            $headers = array_column(array_map(fn ($one) => explode("\\t", $one), explode("\\n", $values[2])), 1, 0);
            require_once "h$index.php";
            $payload = '';
            $request = new ("H$index\\\\Request")($values[0], $values[1], $headers, $values[3]);
            $reply = ("H$index\\\\receive")($request, ...array_slice($values, 4), ...[function ($bytes) use (&$payload) { $payload = $bytes; }]);
            echo $reply['status'], ',', bin2hex($reply['body']), ',', bin2hex($payload), "\\n";
        }`,
      )
      return run(folder, 'php', ['-d', 'display_errors=1', '-d', 'error_reporting=-1', 'main.php'])
    },
  },
  go: {
    needs: needs('Go', works('go', 'version')),
    run(folder, handlers) {
      const calls = handlers.map(({ file, frameworks, extra }, index) => {
        write(folder, `h${index}/webhook.go`, file.code)
        write(folder, `h${index}/handler.go`, frameworks[0].file.code)
        return `case "${index}": r := h${index}.Receive(h${index}.Request{v[1], v[2], header, []byte(v[4])}, v[5], ${extra ? 'v[6], ' : ''}onEvent); status, body = r.Status, r.Body`
      })
      write(folder, 'go.mod', 'module trial\n\ngo 1.19\n')
      write(
        folder,
        'main.go',
        `package main
        import ("encoding/hex"; "fmt"; "net/http"; "os"; "strings"; ${handlers.map((_, index) => `h${index} "trial/h${index}"`).join('; ')})
        func main() {
          text, _ := os.ReadFile("trials.txt")
          for _, line := range strings.Split(string(text), "\\n") {
            v := strings.Split(line, ",")
            for i := 1; i < len(v); i++ { data, _ := hex.DecodeString(v[i]); v[i] = string(data) }
            header := http.Header{}
            for _, one := range strings.Split(v[3], "\\n") { name, value, _ := strings.Cut(one, "\\t"); header.Add(name, value) }
            status, body, payload := 0, "", []byte{}
            onEvent := func(data []byte) error { payload = data; return nil }
            switch v[0] {\n${calls.join('\n')}\n}
            fmt.Printf("%d,%x,%x\\n", status, body, payload)
          }
        }`,
      )
      return run(folder, 'go', ['run', '-gcflags=-N -l', '.'], { GOPROXY: 'off', GOFLAGS: '-mod=mod' })
    },
  },
  java: {
    needs: works('javac', '-version')
      ? needs('Jackson’s jars in /usr/share/java', JACKSON.every(existsSync))
      : needs('Java', false),
    async run(folder, handlers) {
      const calls = handlers.map(({ file, extra }, index) => {
        write(folder, `h${index}/Webhook.java`, `package h${index};\n${file.code}`)
        return `case "${index}" -> { var r = h${index}.Webhook.receive(new h${index}.Webhook.Request(v[1], v[2], headers, body), v[5], ${extra ? 'v[6], ' : ''}payload::writeBytes); yield r.status() + "," + hex.formatHex(r.body().getBytes()); }`
      })
      write(
        folder,
        'Main.java',
        `import java.util.*;
        public class Main { public static void main(String[] arguments) throws Exception {
          var hex = HexFormat.of();
          for (var line : java.nio.file.Files.readAllLines(java.nio.file.Path.of("trials.txt"))) {
            var v = line.split(",", -1);
            var body = hex.parseHex(v[4]);
            for (var i = 1; i < v.length; i++) v[i] = new String(hex.parseHex(v[i]), "UTF-8");
            var headers = new HashMap<String, List<String>>();
            v[3].lines().map(one -> one.split("\\t", -1)).forEach(pair -> headers.put(pair[0], List.of(pair[1])));
            var payload = new java.io.ByteArrayOutputStream();
            var reply = switch (v[0]) { ${calls.join('\n')} default -> ""; };
            System.out.println(reply + "," + hex.formatHex(payload.toByteArray()));
          }
        } }`,
      )
      const classPath = ['-cp', ['.', ...JACKSON].join(delimiter)]
      await run(folder, 'javac', ['-J-XX:TieredStopAtLevel=1', ...classPath, 'Main.java'])
      return run(folder, 'java', ['-XX:TieredStopAtLevel=1', ...classPath, 'Main'])
    },
  },
}
