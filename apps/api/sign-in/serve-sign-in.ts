import fastifyCookie from '@fastify/cookie';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { RouteShorthandOptions } from 'fastify';
import type { Platform } from '#platform/platform.module.js';
import { BrowserCookies } from './browser-cookies.js';
import { SignInFlow } from './sign-in-flow.js';

const LONGEST_LOGOUT_BYTES = 32_000;

const PRIVATE: RouteShorthandOptions = {
  onRequest: (_request, reply, done) => {
    void reply.headers({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' });
    done();
  },
};

/** These routes are for browsers and the console, so OpenAPI leaves them out. */
export async function serveSignIn(app: NestFastifyApplication, platform: Platform): Promise<void> {
  const fastify = app.getHttpAdapter().getInstance();
  const cookies = BrowserCookies.of(platform.settings);
  const flow = cookies && new SignInFlow(platform, cookies);
  fastify.get(
    '/auth/status',
    PRIVATE,
    (request) => flow?.status(request) ?? { loginUrl: null, signedIn: false },
  );
  if (!flow) return;
  await fastify.register(fastifyCookie);
  fastify.get('/auth/login', PRIVATE, (_request, reply) => flow.login(reply));
  fastify.get('/auth/callback', PRIVATE, (_request, reply) => flow.callback(reply));
  fastify.post('/auth/logout', PRIVATE, (_request, reply) => flow.logout(reply));
  fastify.get('/auth/frontchannel-logout', PRIVATE, (_request, reply) => flow.frontChannelLogout(reply));
  // A scope of its own, since no other route reads a stranger's body.
  void fastify.register((scope, _options, done) => {
    const reading = { parseAs: 'string', bodyLimit: LONGEST_LOGOUT_BYTES } as const;
    scope.addContentTypeParser('application/x-www-form-urlencoded', reading, (_request, text, read) =>
      read(null, text),
    );
    scope.post('/auth/backchannel-logout', PRIVATE, (_request, reply) => flow.backChannelLogout(reply));
    done();
  });
}
