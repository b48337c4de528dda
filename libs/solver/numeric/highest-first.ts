import { MinHeap } from './min-heap.js';

/** The open parts of a search, which hands out the one with the highest ceiling first. */
export class HighestFirst<Part extends { ceiling: number }> {
  private readonly parts: (Part | undefined)[] = [];
  private capacity: number = 32;
  private heap: MinHeap = new MinHeap(this.capacity);

  peek(): Part | undefined {
    return this.heap.size > 0 ? this.parts[this.heap.leastItem] : undefined;
  }

  push(part: Part): void {
    if (this.heap.size === this.capacity) this.grow();
    this.heap.push(-part.ceiling, this.parts.push(part) - 1);
  }

  pop(): Part | undefined {
    const part = this.peek();
    if (part !== undefined) this.parts[this.heap.pop()] = undefined;
    return part;
  }

  private grow(): void {
    const full = this.heap;
    this.heap = new MinHeap((this.capacity *= 2));
    while (full.size > 0) this.heap.push(full.leastKey, full.pop());
  }
}
