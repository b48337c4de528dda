import { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Credentials } from '#access/credentials.js';
import { isKeyed } from './request-hooks.js';

const CHECK_EVERY_MS = 1_000;

/**
 * Cuts off the downloads of a key or session that has ended, even those whose reader has paused. They break
 * rather than end, so that a part is not taken for the whole. Event streams check for themselves.
 */
export function watchDownloads(fastify: FastifyInstance, credentials: Credentials): void {
  const open = new Set<FastifyReply>();
  fastify.addHook('onSend', (request, reply, payload, done) => {
    const isDownload = payload instanceof Readable && reply.getHeader('content-type') !== 'text/event-stream';
    if (isDownload && isKeyed(request) && !reply.raw.destroyed) {
      open.add(reply);
      reply.raw.once('close', () => open.delete(reply));
    }
    done();
  });

  const check = async (): Promise<void> => {
    const replies = [...open];
    if (replies.length === 0) return;
    const live = await credentials.liveAmong(replies.map(({ request }) => request.key.id));
    for (const { request, raw } of replies) if (!live.has(request.key.id)) raw.destroy();
  };
  // While the database is out of reach, the next check will tell.
  const timer = setInterval(() => void check().catch(() => undefined), CHECK_EVERY_MS).unref();
  fastify.addHook('onClose', (_instance, done) => {
    clearInterval(timer);
    done();
  });
}
