import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { packagePath } from '#platform/package-root.js';

const BUILT = packagePath('dist/apps/console');

/** The page holds a key, so it runs no script or style but its own files, and talks to no other host. */
const PAGE_HEADERS = {
  'Content-Security-Policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Referrer-Policy': 'no-referrer',
};

/** The console keeps its own routes after the #, so every other unknown path still gets a problem document. */
export async function serveConsole(app: NestFastifyApplication): Promise<void> {
  const fastify = app.getHttpAdapter().getInstance();
  // An asset's name holds the hash of its content.
  await fastify.register(fastifyStatic, {
    root: join(BUILT, 'assets'),
    prefix: '/assets/',
    index: false,
    immutable: true,
    maxAge: '1y',
  });
  fastify.get('/', (_request, reply) =>
    reply.headers(PAGE_HEADERS).sendFile('index.html', BUILT, { immutable: false, maxAge: 0 }),
  );
}
