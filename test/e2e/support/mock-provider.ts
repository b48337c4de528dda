import { createSign, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const newKeys = () => generateKeyPairSync('rsa', { modulusLength: 2048 });

/** Lets everyone in, with tokens in the shapes that other providers' documents describe. */
export class MockProvider {
  issuer: string;
  idToken: object = {};
  accessToken: object | undefined;
  /** It does not say so in its discovery document. */
  takesSecretIn: 'header' | 'body' | 'neither' = 'header';
  private readonly keys = newKeys();
  private readonly server = createServer(async (request, response) => {
    const [status, body, headers] = await this.answer(request);
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body));
  });

  async start(path: string) {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.issuer = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${path}`;
    return this;
  }

  stop() {
    this.server.close().closeAllConnections();
  }

  sign(claims: object, { isForged = false } = {}) {
    const iat = Math.floor(Date.now() / 1000);
    const payload = { iss: this.issuer, aud: 'holdback', sub: 'ana', iat, exp: iat + 60, ...claims };
    const signed = [{ alg: 'RS256' }, payload]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    const { privateKey } = isForged ? newKeys() : this.keys;
    return `${signed}.${createSign('sha256').update(signed).sign(privateKey, 'base64url')}`;
  }

  private async answer(request: IncomingMessage): Promise<[number, object, object?]> {
    const { issuer } = this;
    const { pathname, searchParams: query } = new URL(request.url, issuer);
    switch (pathname.split('/').pop()) {
      case 'keys':
        return [200, { keys: [this.keys.publicKey.export({ format: 'jwk' })] }];
      case 'authorize': {
        const answer = new URLSearchParams({ code: query.get('nonce'), state: query.get('state') });
        return [302, {}, { location: `${query.get('redirect_uri')}?${answer}` }];
      }
      case 'token': {
        const form = new URLSearchParams(await text(request));
        if (this.takesSecretIn !== (form.has('client_secret') ? 'body' : 'header'))
          return [
            401,
            { error: 'invalid_client', error_description: 'Bad secret' },
            { 'www-authenticate': 'Basic realm="id"' },
          ];
        const id_token = this.sign({ nonce: form.get('code'), ...this.idToken });
        const access_token = this.accessToken ? this.sign(this.accessToken) : 'opaque';
        return [200, { token_type: 'Bearer', id_token, access_token }];
      }
      default:
        return [
          200,
          {
            issuer,
            jwks_uri: `${issuer}/keys`,
            authorization_endpoint: `${issuer}/authorize`,
            token_endpoint: `${issuer}/token`,
          },
        ];
    }
  }
}
