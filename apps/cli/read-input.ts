import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { z } from 'zod';
import { parseDocument } from '#documents/parse-document.js';
import { parseJsonBytes } from '#documents/parse-json.js';

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export function fileError(action: 'read' | 'write', file: string, cause: NodeJS.ErrnoException): Error {
  return new Error(`Cannot ${action} ${file}: ${FILE_ERRORS[cause.code ?? ''] ?? cause.message}.`, { cause });
}

/** The bytes of a file, or of standard input for `-`, as they come. */
export async function* streamInput(file: string): AsyncGenerator<Buffer> {
  try {
    yield* (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>;
  } catch (error) {
    throw fileError('read', file, error as NodeJS.ErrnoException);
  }
}

export function readInput(file: string): Promise<Buffer> {
  return buffer(streamInput(file));
}

export async function readDocument<Schema extends z.ZodType>(
  schema: Schema,
  file: string,
): Promise<z.output<Schema>> {
  const label = file === '-' ? 'standard input' : file;
  return parseDocument(schema, parseJsonBytes(await readInput(file), label), label);
}

/** Text that is no number is left for the schema to refuse, by name. */
export function numberFlag(text: string): number | string {
  return text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text);
}
