// Touching fresh pages can take longer than the arithmetic done in them, so the last block is kept for the next solve.
let lastReturned: WeakRef<Float64Array> | undefined;

/** All zeros, and the borrower's alone until it is returned. */
export function borrowScratch(length: number): Float64Array {
  const block = lastReturned?.deref();
  if (block?.length !== length) return new Float64Array(length);
  lastReturned = undefined;
  return block.fill(0);
}

export function returnScratch(block: Float64Array): void {
  lastReturned = new WeakRef(block);
}
