import { unescape } from 'node:querystring';
import { TextDecoder } from 'node:util';
import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { InputError } from '#documents/input-error.js';
import { enforce } from '../size-limits.js';

/** Tags are named without their namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
  /** Whether the rest of the part is not needed. */
  isDone?(): boolean;
}
export type Attributes = Record<string, string | undefined>;

const MOST_PARTS = 10_000;
const DEEPEST_XML = 64;
/** The parser holds all of a tag or text, so one that never ends must be stopped. */
const LONGEST_TOKEN = 1_000_000;
const CHUNK = 65_536;

/** The XML parts of an xlsx file, each inflated and parsed as a stream. */
export class Archive {
  private inflated: number = 0;

  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static open(bytes: Buffer): Promise<Archive> {
    return refusingDamage(async () => {
      // With `validateEntrySizes`, a part that outgrows its declared size fails as it inflates.
      const zip = await yauzl.fromBufferPromise(bytes, {
        lazyEntries: true,
        validateEntrySizes: true,
        decodeStrings: false,
      });
      if (zip.entryCount > MOST_PARTS) throw new Error(`it has more than ${MOST_PARTS} parts`);
      const parts = new Map<string, yauzl.Entry>();
      let declared = 0;
      for await (const entry of zip.eachEntry()) {
        enforce('tableUnzippedBytes', (declared += entry.uncompressedSize));
        // Nothing is written to disk, so a name with backslashes or a leading slash does no harm.
        const name = unescape(String(entry.fileName))
          .replaceAll('\\', '/')
          .replace(/^\.?\//, '');
        parts.set(name.toLowerCase(), entry);
      }
      return new Archive(zip, parts);
    });
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  visit(path: string, visitor: XmlVisitor): Promise<void> {
    return refusingDamage(async () => {
      const entry = this.parts.get(path.toLowerCase());
      if (!entry) throw new Error('a part is missing');
      const parser = boundedParser(visitor);
      let decoder: TextDecoder | undefined;
      let checksum = 0;
      for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
        checksum = crc32(chunk, checksum);
        // Many sheets may name one part. An honest part is read twice at most: for its header, then whole.
        enforce('tableUnzippedBytes', (this.inflated += chunk.length) / 2);
        for (let at = 0; at < chunk.length; at += CHUNK) {
          parser.write(decoder.decode(chunk.subarray(at, at + CHUNK), { stream: true }));
          if (visitor.isDone?.()) return;
        }
      }
      if (checksum !== entry.crc32) throw new Error('a checksum is wrong');
      parser.close();
    });
  }
}

function encodingOf(start: Buffer): string {
  if (start[0] === 0xff) return 'utf-16le';
  if (start[0] === 0xfe) return 'utf-16be';
  return (
    /^<\?xml[^>]*encoding=["']([\w-]+)/
      .exec(start.toString('latin1', 0, 100))?.[1]
      .replace(/utf-16/i, 'utf-8') ?? 'utf-8'
  );
}

function boundedParser(visitor: XmlVisitor): { write(xml: string): void; close(): void } {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let depth = 0;
  let sinceTag = 0;
  let hasBegun = false;
  parser.on('opentag', ({ name, attributes }) => {
    sinceTag = 0;
    if (++depth > DEEPEST_XML) throw new Error('it is nested too deeply');
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  return {
    write(xml) {
      if ((sinceTag += xml.length) > LONGEST_TOKEN) enforce('tableCellLength', sinceTag);
      parser.write(hasBegun ? xml : xml.trimStart());
      hasBegun = true;
    },
    close: () => void parser.close(),
  };
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

async function refusingDamage<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      field: 'file',
      value: (error as Error).message,
      message: 'This workbook is damaged or incomplete.',
      remedy: 'Open it in a spreadsheet, and save it again as xlsx or CSV.',
    });
  }
}
