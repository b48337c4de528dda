const WIDTH = 30;
const ERASE_LINE = '\r\x1b[K';

/** A bar that redraws itself on a terminal, and keeps quiet anywhere else. */
export class ProgressBar {
  constructor(
    private readonly stream: { isTTY?: boolean; write(text: string): unknown },
    private readonly total: number,
  ) {}

  show(done: number, label: string): void {
    const bar = '█'.repeat(Math.round((WIDTH * done) / this.total)).padEnd(WIDTH, '░');
    if (this.stream.isTTY) this.stream.write(`${ERASE_LINE}${bar} ${done}/${this.total} ${label}`);
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write(ERASE_LINE);
  }
}
