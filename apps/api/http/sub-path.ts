import type { IncomingMessage } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { Settings } from '#platform/settings.js';

/** One slash at a time, so that it cannot name another host. */
const PREFIX = /^(\/[\w.~%-]+)+$/;

/** The path under which a proxy serves Holdback, or '' for none. */
export function subPathOf({ HOLDBACK_PUBLIC_URL }: Settings): string {
  return HOLDBACK_PUBLIC_URL ? new URL(HOLDBACK_PUBLIC_URL).pathname.slice(0, -1) : '';
}

export function prefixLocations(fastify: FastifyInstance, subPath: string): void {
  fastify.addHook('onSend', ({ headers }, reply, payload, done) => {
    const location = reply.getHeader('location');
    if (typeof location === 'string' && location.startsWith('/')) {
      const forwarded = String(headers['x-forwarded-prefix'] ?? '').replace(/\/$/, '');
      void reply.header('Location', (PREFIX.test(forwarded) ? forwarded : subPath) + location);
    }
    done(null, payload);
  });
}

/** A program that calls a node directly can then follow a `Location` too. */
export function withoutSubPath(subPath: string): (request: IncomingMessage) => string {
  return ({ url = '/' }) => (url.startsWith(`${subPath}/v1/`) ? url.slice(subPath.length) : url);
}
