import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import type { AddressGuard } from './address-guard.js';

export interface Outcome {
  responseStatus: number | null;
  /** Null if the receiver took it. */
  error: string | null;
  retryAfterSeconds?: number;
  milliseconds: number;
}

export const HUNG_UP = 'The receiver hung up.';

const TIME_LIMIT_MS = 15_000;
const MOST_REPLY_BYTES = 64 * 1024;
/** Below the five seconds after which many servers hang up, lest a request cross with that. */
const KEEP_ALIVE = { keepAlive: true, timeout: 2_000 };

/** Posts to receivers, within limits of address, time and size. It follows no redirect. */
export class Courier {
  // Agents of its own: they hold only connections that the guard has passed, and use no proxy.
  private readonly agents = { http: new http.Agent(KEEP_ALIVE), https: new https.Agent(KEEP_ALIVE) };

  constructor(
    private readonly guard: AddressGuard,
    private readonly timeLimitMs: number = TIME_LIMIT_MS,
  ) {}

  /** Never throws. */
  async post(
    url: string,
    headers: Record<string, string>,
    body: Buffer,
    stop?: AbortSignal,
  ): Promise<Outcome> {
    const start = performance.now();
    const limit = new AbortController();
    const abort = (): void => limit.abort();
    const timer = setTimeout(abort, this.timeLimitMs);
    stop?.addEventListener('abort', abort);
    const outcome = await this.exchange(new URL(url), headers, body, limit.signal).then(
      judge,
      (error: Error) => ({
        responseStatus: null,
        error: limit.signal.aborted ? `No answer within ${this.timeLimitMs / 1000} seconds.` : explain(error),
      }),
    );
    clearTimeout(timer);
    stop?.removeEventListener('abort', abort);
    return { ...outcome, milliseconds: Math.round(performance.now() - start) };
  }

  private async exchange(
    url: URL,
    headers: Record<string, string>,
    body: Buffer,
    signal: AbortSignal,
  ): Promise<IncomingMessage> {
    const addresses = await Promise.race([this.guard.addressesOf(url), once(signal, 'abort').then(() => [])]);
    signal.throwIfAborted();
    const options = { method: 'POST', headers, signal, lookup: answering(addresses) };
    const request =
      url.protocol === 'https:'
        ? https.request(url, { ...options, agent: this.agents.https })
        : http.request(url, { ...options, agent: this.agents.http });
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      // A reply that switches protocols ends in 'close' alone.
      request.on('response', resolve).on('error', reject);
      request.on('close', () => reject(new Error(HUNG_UP))).end(body);
    });
    await discardBody(response).catch(() => undefined);
    if (!request.writableFinished) request.destroy();
    return response;
  }
}

/** Stands in for the socket's own look-up. TLS still checks the certificate against the name. */
function answering(addresses: string[]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_name, { all }, done) =>
    process.nextTick(() => (all ? done(null, found) : done(null, found[0].address, found[0].family)));
}

/** Only the status counts. A short body is read so that the connection can be used again. */
async function discardBody(response: IncomingMessage): Promise<void> {
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MOST_REPLY_BYTES) return;
  }
}

function judge({ statusCode = 0, headers }: IncomingMessage): Omit<Outcome, 'milliseconds'> {
  if (statusCode >= 200 && statusCode < 300) return { responseStatus: statusCode, error: null };
  const hint = statusCode >= 300 && statusCode < 400 ? ' Redirects are not followed.' : '';
  const wait = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(wait) ? Number(wait) : (Date.parse(wait) - Date.now()) / 1000;
  return {
    responseStatus: statusCode,
    error: `The receiver answered ${statusCode}.${hint}`,
    retryAfterSeconds: seconds > 0 ? seconds : undefined,
  };
}

const CAUSES: Record<string, string | undefined> = {
  ECONNREFUSED: 'The connection was refused.',
  ECONNRESET: HUNG_UP,
  EPIPE: HUNG_UP,
  ENOTFOUND: "The receiver's name is not known.",
  EAI_AGAIN: "The receiver's name could not be looked up.",
  EPROTO: 'The receiver does not speak TLS on this port.',
};

function explain({ code = '', message }: NodeJS.ErrnoException): string {
  // The message may quote a certificate, and PostgreSQL cannot store every character.
  return CAUSES[code] ?? (message || code).replace(/[^ -~]/g, ' ').slice(0, 300);
}
