import type { Readable } from 'node:stream';
import { Semaphore, withTimeout, type SemaphoreInterface } from 'async-mutex';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LIMITS, SERVER_LIMITS } from '#documents/limits.js';
import { Refusal } from '#documents/refusal.js';
import { isKeyed } from './request-hooks.js';

/** A body up to this size never waits. */
const SMALL_BODY_BYTES = 100_000;
const SHARE_BYTES = 10_000;

/**
 * Bodies stay bytes: a table is read as it is, and `curl -d` labels JSON as a form. A large one grows manyfold
 * as it is worked on, so it is left unread until those before it have been answered.
 */
export function readBodies(fastify: FastifyInstance): void {
  const room = withTimeout(
    new Semaphore(sharesOf(SERVER_LIMITS.bodyBytesAtOnce)),
    1000 * SERVER_LIMITS.bodyWaitSeconds,
    new Refusal('over-limit', 'Other large bodies are still being worked on.', 'Try again shortly.'),
  );

  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_request, _payload, done) => done(null));
  fastify.addHook('preValidation', async (request, reply) => {
    if (!isKeyed(request) || request.is404 || ['GET', 'HEAD'].includes(request.method)) return;
    try {
      request.body = await readBody(reply, room);
    } finally {
      // The rest of a refused body is dropped as it comes. Were the line cut, its sender might not see why.
      request.raw.resume();
    }
  });
}

export function bodyOf(request: FastifyRequest): Buffer {
  return (request.body as Buffer | undefined) ?? Buffer.alloc(0);
}

async function readBody({ request, raw: response }: FastifyReply, room: SemaphoreInterface): Promise<Buffer> {
  // A body of no stated length is taken for the largest, until it has been read.
  const declared = Number(request.headers['content-length'] ?? LIMITS.tableBytes);
  requireWithinLimit(declared);
  const chunks: Buffer[] = [];
  let [size, taken] = [0, 0];
  const keepOnly = (bytes: number): void => {
    if (taken <= sharesOf(bytes)) return;
    room.release(taken - sharesOf(bytes));
    taken = sharesOf(bytes);
  };
  response.once('close', () => keepOnly(0));

  for await (const chunk of chunksOf(request.raw)) {
    if (size <= SMALL_BODY_BYTES && size + chunk.length > SMALL_BODY_BYTES) {
      await room.acquire(sharesOf(declared));
      taken = sharesOf(declared);
      if (response.destroyed) keepOnly(0);
    }
    size += chunk.length;
    requireWithinLimit(size);
    chunks.push(chunk);
  }
  keepOnly(size);
  return Buffer.concat(chunks, size);
}

/** The semaphore takes a step for each unit that is free, so it must not count bytes. */
function sharesOf(bytes: number): number {
  return Math.ceil(bytes / SHARE_BYTES);
}

async function* chunksOf(stream: Readable): AsyncGenerator<Buffer> {
  try {
    yield* stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw Object.assign(new Error('The body was cut short.'), { statusCode: 400 });
  }
}

function requireWithinLimit(bytes: number): void {
  if (bytes <= LIMITS.tableBytes) return;
  const reason = `The body is larger than ${LIMITS.tableBytes / 1e6} MB.`;
  throw new Refusal('too-large', reason, 'Send it in parts.');
}
