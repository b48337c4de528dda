import type { SizingPoint, SizingTarget } from '#documents/sizing.js';
import { FEASIBILITY_TOLERANCE, INTEGRALITY_TOLERANCE } from '#solver/tolerances.js';
import type { SizeLimits } from './sizes.js';

/** A divisible size is found to this many digits. */
const DIGITS = 5;
const MOST_EXTRAPOLATIONS = 6;
const GROWTH = 4;

/** The search for the smallest fleet that meets a target. It takes it that a larger fleet never does worse. */
export class SmallestSize {
  private readonly missed: { size: number; by: number }[] = [];
  private extrapolations: number = 0;
  best: SizingPoint | null = null;

  constructor(
    private readonly target: SizingTarget,
    private readonly whole: boolean,
  ) {}

  record(point: SizingPoint): void {
    const { worstCase, expectedShortfall, servedShare = 0 } = this.target;
    const over = (figure: number = Infinity, most?: number): number =>
      most === undefined ? 0 : figure - most * (1 + FEASIBILITY_TOLERANCE);
    const by = Math.max(
      over(point.worstCase, worstCase),
      over(point.expectedShortfall, expectedShortfall),
      over(servedShare, point.servedShare),
    );
    if (by > 0) this.missed.push({ size: point.fleetSize, by });
    else if (this.best === null || point.fleetSize < this.best.fleetSize) this.best = point;
  }

  /** The size to plan next, or none once the answer is known. */
  next({ least, most }: SizeLimits): number | undefined {
    const high = this.best?.fleetSize ?? Infinity;
    const [low, lower] = this.missed
      .filter(({ size }) => size < high)
      .sort((first, second) => second.size - first.size);
    if (low === undefined) return least < high ? least : undefined;
    if (high === Infinity) return low.size < most ? Math.min(most, GROWTH * low.size || 1) : undefined;

    const step = this.whole ? 1 : 10 ** (Math.floor(Math.log10(high)) + 1 - DIGITS);
    const [first, last] = [
      Math.floor(low.size / step + INTEGRALITY_TOLERANCE) + 1,
      Math.ceil(high / step - INTEGRALITY_TOLERANCE) - 1,
    ];
    if (first > last) return undefined;

    // The curve is close to convex, so the line through the last two misses lands at or just short of the answer.
    let guess = (low.size + high) / 2;
    if (lower !== undefined && lower.by > low.by && this.extrapolations++ < MOST_EXTRAPOLATIONS)
      guess = low.size + (low.by * (low.size - lower.size)) / (lower.by - low.by);
    return Number(
      (Math.max(first, Math.min(last, Math.ceil(guess / step - INTEGRALITY_TOLERANCE))) * step).toPrecision(
        12,
      ),
    );
  }
}
