/** One record of a file, as `readText` gives it, or why there is none. */
export type Piece = { place: string } & ({ text: string } | { problem: string })

/** Gathers a record across chunks. Past the limit it keeps only the length, so memory stays bounded. */
export class Gatherer {
  private parts: string[] = []
  private length = 0

  constructor(private readonly maxBytes: number) {}

  add(part: string): void {
    this.length += part.length
    if (this.length > this.maxBytes) this.parts = []
    else this.parts.push(part)
  }

  take(place: string): Piece {
    const piece =
      this.length > this.maxBytes
        ? { place, problem: `The record is over ${this.maxBytes.toLocaleString('en')} bytes.` }
        : { place, text: this.parts.join('') }
    this.parts = []
    this.length = 0
    return piece
  }
}
