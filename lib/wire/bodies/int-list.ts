/** A growing list of 32-bit integers. Millions of rows fit in it where objects would not. */
export class IntList {
  #items = new Int32Array(64)
  length = 0

  push(value: number): void {
    if (this.length === this.#items.length) {
      const grown = new Int32Array(this.length * 2)
      grown.set(this.#items)
      this.#items = grown
    }
    this.#items[this.length++] = value
  }

  get(index: number): number {
    return this.#items[index] ?? -1
  }

  set(index: number, value: number): void {
    this.#items[index] = value
  }

  /** In an ascending list, the index of the last item that is not above `value`; 0 if there is none. */
  floorIndex(value: number): number {
    let low = 0
    for (let high = this.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1
      if (this.get(middle) <= value) low = middle
      else high = middle - 1
    }
    return low
  }
}
