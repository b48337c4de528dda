import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import type { Key } from '#documents/key.js';
import type { Metrics } from '#platform/metrics.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on every /v1 route. A person's session counts as a key. */
    key: Key;
    secret: string;
    /** How events and the log name the caller. */
    actor: string;
  }
}

export function isKeyed(request: FastifyRequest): boolean {
  return (request.routeOptions.url ?? request.url).startsWith('/v1');
}

export function observeRequests(fastify: FastifyInstance, logger: Logger, metrics: Metrics): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.headers({ 'X-Request-Id': request.id, 'X-Content-Type-Options': 'nosniff' });
    done();
  });
  fastify.addHook('onResponse', (request, reply, done) => {
    // The route's pattern, never the URL or a header: a key could be in either.
    const labels = {
      method: request.method,
      route: request.routeOptions.url ?? 'unknown',
      status: reply.statusCode,
    };
    metrics.requests.observe(labels, reply.elapsedTime / 1000);
    const { id, actor } = request as Partial<FastifyRequest>;
    const fleet = reply.statusCode < 400 ? (request.params as { fleet?: string }).fleet : undefined;
    const line = { request: id, ...labels, fleet, actor, ms: Math.round(reply.elapsedTime) };
    logger[isKeyed(request) ? 'info' : 'debug'](line, 'A request was answered');
    done();
  });
}
