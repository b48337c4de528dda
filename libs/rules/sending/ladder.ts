import { leftOf } from '../tolerances.js';

interface Rung {
  value: number;
  vehicles: number;
}

/** Uses for vehicles, best first. It fills from the top, and gives back from its lowest filled rung. */
export class Ladder {
  /** The first rung that is not full, and the vehicles on it. */
  private at: number = 0;
  private part: number = 0;

  constructor(
    private readonly rungs: readonly Rung[],
    /** Fewer vehicles than this are rounding error. */
    private readonly crumb: number,
  ) {}

  /** What one more vehicle would gain, and how many would gain that. */
  get next(): Rung | undefined {
    const rung = this.rungs.at(this.at);
    return rung && { value: rung.value, vehicles: rung.vehicles - this.part };
  }

  /** What one fewer would lose, and how many would lose that. */
  get last(): Rung | undefined {
    if (this.part > 0) return { value: this.rungs[this.at].value, vehicles: this.part };
    return this.at > 0 ? this.rungs[this.at - 1] : undefined;
  }

  filledOn(rung: number): number {
    if (rung === this.at) return this.part;
    return rung < this.at ? this.rungs[rung].vehicles : 0;
  }

  /** At most `next.vehicles`. */
  add(vehicles: number): void {
    this.part += vehicles;
    if (this.rungs[this.at].vehicles - this.part > this.crumb) return;
    this.at++;
    this.part = 0;
  }

  /** At most `last.vehicles`. */
  remove(vehicles: number): void {
    if (this.part === 0) this.part = this.rungs[--this.at].vehicles;
    this.part = leftOf(this.part, vehicles, this.crumb);
  }
}
