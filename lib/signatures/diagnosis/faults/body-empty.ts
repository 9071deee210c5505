import { defineBodyKind } from './body-kind'

export const bodyEmpty = defineBodyKind({
  code: 'body_empty',
  step: 'content',
  label: 'an empty body',
  fix: {
    app: 'Read the raw body once, before any parser or middleware consumes the stream, and hash those bytes.',
  },
  *generate({ subject }) {
    if (subject !== 'app') return
    yield {
      cost: 1,
      detail: 'an empty body, probably because something had already read the request',
      body: () => Buffer.alloc(0),
    }
    for (const text of ['{}', 'undefined', 'null', 'None', '[]', '""', "b''"]) {
      yield {
        cost: text === '{}' || text === 'undefined' ? 2 : 4,
        detail: `the text ${text}, since it never got the body`,
        body: () => Buffer.from(text),
      }
    }
  },
})
