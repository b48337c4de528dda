import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '#documents/input-error.js';
import { type TableChoice, type TableEncoding, TableRefusal } from '#documents/table.js';
import { choice } from '../options.js';
import { type Guess, guessCodePage } from './code-page.js';

const MARKS: [TableEncoding, Buffer][] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];
const REPLACEMENT = '\ufffd';
const SAMPLE_LENGTH = 1_000_000;

export function decode(
  bytes: Buffer,
  stated: TableEncoding | undefined,
  knownNames: () => Set<string>,
): Guess & { text: string } {
  const marked = MARKS.find(([, mark]) => mark.equals(bytes.subarray(0, mark.length)))?.[0];
  const named = marked ?? stated;
  const { encoding, doubt }: Guess = named ? { encoding: named } : guessEncoding(bytes, knownNames);
  // Node 20's TextDecoder reads Windows-1252 as Latin-1, and so loses € and curly quotes.
  const text = iconv.decode(bytes, encoding);
  const isSound =
    encoding === 'utf-8' ? isUtf8(bytes) : encoding.startsWith('utf-16') || !text.includes(REPLACEMENT);
  if (isSound) return { text, encoding, doubt };
  throw new InputError({
    ...lineAt(text, text.indexOf(REPLACEMENT)),
    message: `This line is not in ${encoding}, which the file is read as.`,
    remedy: 'Type the marked character again and save as UTF-8, or give the right encoding option.',
  });
}

function guessEncoding(bytes: Buffer, knownNames: () => Set<string>): Guess {
  const utf16 = unmarkedUtf16(bytes.subarray(0, 1000));
  if (utf16) return { encoding: utf16 };
  if (isUtf8(bytes) || isDamagedUtf8(bytes)) return { encoding: 'utf-8' };

  const page = guessCodePage(bytes, knownNames);
  if (page) return page;
  const text = bytes.toString('utf8');
  const issue = {
    ...lineAt(text, text.indexOf(REPLACEMENT)),
    message: 'The file is not in UTF-8, and its words do not show which encoding it is in.',
    remedy:
      'Save it as "CSV UTF-8" or xlsx, or give an option such as encoding=windows-1251 or encoding=windows-1252.',
  };
  throw new TableRefusal(
    issue,
    (['windows-1252', 'windows-1250', 'windows-1251'] as const).map(encodingChoice),
  );
}

export function encodingChoice(encoding: TableEncoding): TableChoice {
  return choice(`Read it as ${encoding}`, { encoding });
}

/** Digits, delimiters and line ends each have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(sample: Buffer): TableEncoding | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 10) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** A code page forms a valid UTF-8 sequence only by rare chance. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const text = bytes.toString('utf8');
  const first = text.search(/[\x80-\uffff]/);
  let balance = 0;
  for (const character of text.slice(first, first + SAMPLE_LENGTH)) {
    if (character > '\x7f') balance += character === REPLACEMENT ? -1 : 1;
  }
  return balance >= 0;
}

function lineAt(text: string, at: number): { field: string; value: string } {
  let line = 1;
  let start = 0;
  for (let index = 0; index < at; index++) {
    if (text[index] !== '\n' && (text[index] !== '\r' || text[index + 1] === '\n')) continue;
    line++;
    start = index + 1;
  }
  const [value] = text.slice(Math.max(start, at - 40), at + 40).split(/[\r\n]/);
  return { field: `line ${line}`, value: value.toWellFormed() };
}
