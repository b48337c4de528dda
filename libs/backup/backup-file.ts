import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { DIGEST_BYTES, FORMAT, headerSchema, type Header } from './format.js';

const OPENING = `{"format":"${FORMAT.format}",`;

/** The file gets its name only once it is whole and on the disk. It holds every decision, so only its owner may read it. */
export async function writeBackupFile(
  path: string,
  content: AsyncIterable<Buffer | string>,
  signal: AbortSignal,
): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) throw new Error(`${path} is not an ordinary file. Give a file's name.`);
  const target = existing ? await realpath(path) : path;
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`;
  const file = createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  try {
    await pipeline(withDigest(content), createGzip(), file, { signal }).finally(() => closed);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
}

async function* withDigest(content: AsyncIterable<Buffer | string>): AsyncGenerator<Buffer | string> {
  const hash = createHash('sha256');
  for await (const chunk of content) {
    hash.update(chunk);
    yield chunk;
  }
  yield `${hash.digest('hex')}\n`;
}

/** Reads a backup from start to end, a piece at a time. */
export class BackupReader {
  private readonly chunks: AsyncGenerator<Buffer, void>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(private readonly path: string) {
    this.chunks = contentOf(path);
  }

  async header(): Promise<Header> {
    const line: Buffer[] = [];
    for await (const chunk of this.until('\n')) {
      line.push(chunk);
      const opening = Buffer.concat(line).toString('utf8', 0, OPENING.length);
      if (!OPENING.startsWith(opening)) throw unusable(this.path);
    }
    let fields: { version?: number; release?: string };
    try {
      fields = JSON.parse(Buffer.concat(line).toString()) as typeof fields;
    } catch {
      throw unusable(this.path);
    }
    if (Number(fields.version) > FORMAT.version) throw fromLaterRelease(fields.release);
    const { data: header } = headerSchema.safeParse(fields);
    if (!header) throw unusable(this.path);
    return header;
  }

  /** What comes before the next `marker`, which is then passed over. */
  async *until(marker: string): AsyncGenerator<Buffer, void> {
    for (;;) {
      const found = this.unread.indexOf(marker);
      const end = found >= 0 ? found : Math.max(0, this.unread.length - marker.length);
      if (end > 0) yield this.unread.subarray(0, end);
      if (found >= 0) return void (this.unread = this.unread.subarray(end + marker.length));
      const next = await this.chunks.next();
      if (next.done) throw unusable(this.path);
      this.unread = Buffer.concat([this.unread.subarray(end), next.value]);
    }
  }

  /** Passes over the rest, and throws unless the whole file was as it was written. */
  async requireIntact(): Promise<void> {
    while (!(await this.chunks.next()).done);
  }
}

async function* contentOf(path: string): AsyncGenerator<Buffer, void> {
  const hash = createHash('sha256');
  const text = createGunzip();
  // A failure also ends `text`, and is reported from there.
  pipeline(createReadStream(path), text).catch(() => undefined);
  let held: Buffer = Buffer.alloc(0);
  try {
    for await (const chunk of text as AsyncIterable<Buffer>) {
      const bytes = Buffer.concat([held, chunk]);
      const content = bytes.subarray(0, -DIGEST_BYTES);
      held = bytes.subarray(content.length);
      hash.update(content);
      yield content;
    }
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? error : unusable(path);
  }
  if (held.toString() !== `${hash.digest('hex')}\n`) throw unusable(path);
}

function unusable(path: string): Error {
  return new Error(`${path} is cut short, damaged, or not a Holdback backup. Take another copy.`);
}

export function fromLaterRelease(release: string | undefined): Error {
  return new Error(
    `This backup is from a later Holdback, ${release}. Restore it with that release or a newer one.`,
  );
}
