import { percentile, type Figure } from '../support/benchmark.js';

export class Latencies {
  private readonly milliseconds: number[] = [];

  get count(): number {
    return this.milliseconds.length;
  }

  get p50(): number {
    return percentile(this.milliseconds, 0.5);
  }

  get p99(): number {
    return percentile(this.milliseconds, 0.99);
  }

  async time(work: () => Promise<unknown>): Promise<void> {
    const start = performance.now();
    await work();
    this.milliseconds.push(performance.now() - start);
  }

  *figures(label: string): Generator<Figure> {
    yield { label: `${label}, p50`, value: this.p50, unit: 'ms' };
    yield { label: `${label}, p99`, value: this.p99, unit: 'ms' };
  }
}
