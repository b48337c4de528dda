/** A float's exponent and its four leading digits: sixteen bins for each doubling of value. */
const DROPPED_BITS = 19;

const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

/** Puts loads in order of value without sorting them. Those within about 5% of each other count at their mean. */
export class ValueHistogram {
  private readonly vehicles = new Float64Array(2 ** (31 - DROPPED_BITS));
  private readonly worth = new Float64Array(this.vehicles.length);
  private lowest: number = this.vehicles.length;
  private highest: number = -1;

  add(value: number, vehicles: number): void {
    float[0] = value;
    const bin = bits[0] >> DROPPED_BITS;
    this.vehicles[bin] += vehicles;
    this.worth[bin] += value * vehicles;
    if (bin < this.lowest) this.lowest = bin;
    if (bin > this.highest) this.highest = bin;
  }

  /** Empties it, best first. */
  drain(visit: (value: number, vehicles: number) => void): void {
    for (let bin = this.highest; bin >= this.lowest; bin--) {
      if (this.vehicles[bin] === 0) continue;
      visit(this.worth[bin] / this.vehicles[bin], this.vehicles[bin]);
      this.vehicles[bin] = this.worth[bin] = 0;
    }
    this.lowest = this.vehicles.length;
    this.highest = -1;
  }
}
