import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const LENGTH_BYTES = 4;

/** Keeps values on disk that would otherwise make memory grow with the log. */
export class SpillFile {
  private file: { folder: string; descriptor: number } | undefined;
  /** Starts past 0, so that 0 can mean no address. */
  private end = 1;

  /** Returns the address from which to get the value back. */
  put(value: object): number {
    const record = Buffer.from(' '.repeat(LENGTH_BYTES) + JSON.stringify(value));
    record.writeUInt32LE(record.length - LENGTH_BYTES);
    const address = this.end;
    this.end += writeSync(this.open(), record, 0, record.length, address);
    if (this.end - address < record.length) throw new Error(`There is no room left in ${tmpdir()}.`);
    return address;
  }

  get<Value>(address: number): Value {
    const length = this.read(address, LENGTH_BYTES).readUInt32LE();
    return JSON.parse(this.read(address + LENGTH_BYTES, length).toString()) as Value;
  }

  close(): void {
    if (!this.file) return;
    closeSync(this.file.descriptor);
    rmSync(this.file.folder, { recursive: true });
  }

  private read(address: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.open(), bytes, 0, length, address);
    return bytes;
  }

  private open(): number {
    if (!this.file) {
      const folder = mkdtempSync(join(tmpdir(), 'holdback-'));
      this.file = { folder, descriptor: openSync(join(folder, 'spill'), 'w+') };
    }
    return this.file.descriptor;
  }
}
