// This is `holdback/client`. It uses only what Node and browsers share.
import { HoldbackError } from './holdback-error.js';
import { prepareRequest, type Answer, type Input, type Route } from './request.js';

export { HoldbackError, type Answer, type Input, type Route };
export type * from './schema.js';

export interface ClientOptions {
  /** Where Holdback is served, with the path that a proxy puts before it, if any. */
  url: string;
  key?: string;
  /** The pause before each further try. Give an empty list for no retries. */
  retryDelaysMs?: number[];
}

export type ListRoute = { [R in Route]: Answer<R> extends Page<unknown> ? R : never }[Route];
export type Item<R extends ListRoute> = Answer<R> extends Page<infer Listed> ? Listed : never;

interface Page<Listed> {
  items: Listed[];
  next: string | null;
}

const RETRY_DELAYS_MS = [250, 500, 1_000, 2_000, 4_000, 8_000];
/** A server that asks for a longer pause is not having a short outage, so the caller should hear of it. */
const LONGEST_RETRY_SECONDS = 10;

/** Rides out short outages. Every try of a write carries the same idempotency key, so the write happens once. */
export class HoldbackClient {
  // Not TypeScript's `private`, so that logging a client does not print its key.
  readonly #options: ClientOptions;

  constructor(options: ClientOptions) {
    this.#options = { ...options, url: new URL(options.url).href.replace(/\/+$/, '') };
  }

  /** The route's answer: its JSON, or else a Blob. */
  call<R extends Route, Minimal extends boolean = false>(
    route: R,
    input: Input<R, Minimal>,
  ): Promise<Answer<R, Minimal>> {
    return this.send(route, input, async (response) => {
      const isJson = response.headers.get('Content-Type')?.startsWith('application/json');
      return (await (isJson ? response.json() : response.blob())) as Answer<R, Minimal>;
    });
  }

  /** The response with its body unread, for a stream, a large download or the headers. */
  open<R extends Route>(route: R, input: Input<R, boolean>): Promise<Response> {
    return this.send(route, input, (response) => Promise.resolve(response));
  }

  /** Every item of a list. Each page is fetched when the loop reaches it. */
  async *list<R extends ListRoute>(route: R, input: Input<R>): AsyncGenerator<Item<R>, void, void> {
    for (let query: object | undefined = input.query; ;) {
      const { items, next } = (await this.call(route, { ...input, query })) as Page<Item<R>>;
      yield* items;
      if (next === null) return;
      query = { ...query, after: next };
    }
  }

  private async send<R extends Route, Result>(
    route: R,
    input: Input<R, boolean>,
    read: (response: Response) => Promise<Result>,
  ): Promise<Result> {
    const { url, key, retryDelaysMs = RETRY_DELAYS_MS } = this.#options;
    const { signal, timeoutMs, wait = 0 } = input;
    const { path, ...request } = prepareRequest(route, input);
    if (key !== undefined) request.headers.set('Authorization', `Bearer ${key}`);

    for (let tries = 0; ; tries++) {
      let error: HoldbackError;
      const overdue = new AbortController();
      const timer = timeoutMs && setTimeout(() => overdue.abort(), timeoutMs + 1000 * wait);
      try {
        const either = signal ? AbortSignal.any([signal, overdue.signal]) : overdue.signal;
        const response = await fetch(url + path, { ...request, signal: timer ? either : signal });
        if (response.ok) return await read(response);
        error = await HoldbackError.from(response);
      } catch (cause) {
        signal?.throwIfAborted();
        const message = 'Holdback is out of reach. Check the connection, and try again.';
        error = new HoldbackError(message, { status: 0, cause });
      } finally {
        clearTimeout(timer);
      }
      const { isPassing, retrySeconds = 0 } = error;
      if (!isPassing || tries >= retryDelaysMs.length || retrySeconds > LONGEST_RETRY_SECONDS) throw error;
      // Spread out, so that the callers of a node that restarts do not all come back at once.
      await pause(Math.max(retryDelaysMs[tries], 1000 * retrySeconds) * (1 + Math.random() / 4), signal);
    }
  }
}

/** Ends early on an abort, which the next `fetch` then throws. */
function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', end);
  });
}
