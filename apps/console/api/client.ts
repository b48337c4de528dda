import {
  HoldbackClient,
  HoldbackError,
  type Answer,
  type Input as ClientInput,
  type Route,
} from '#client/client.js';
import { Intent } from './intent.js';
import { Refusal } from './refusal.js';
import { storedKey } from './stored-key.js';

export type { Answer, Route };

/** `key` takes the place of the stored one. */
export type Input<R extends Route, Minimal extends boolean = false> = ClientInput<R, Minimal> & {
  key?: string;
};

/** Few and short, since someone is watching the screen. */
const RETRY_DELAYS_MS = [500, 1500];

const TIMEOUT_MS = 30_000;
/** These work through a whole history or log before they answer, as a route that takes a table does. */
const SLOW_ROUTES = /\/(sizing|verification|report|plan)$/;

/** A write that a form or a button makes takes its idempotency key from that press's `Intent`. */
export function call<R extends Route, Minimal extends boolean = false>(
  route: R,
  input: Input<R, Minimal>,
): Promise<Answer<R, Minimal>> {
  const timeoutMs = SLOW_ROUTES.test(route) || input.body instanceof Blob ? undefined : TIMEOUT_MS;
  const deliver = (idempotencyKey?: string): Promise<Answer<R, Minimal>> =>
    clientFor(input)
      .call<R, Minimal>(route, { timeoutMs, idempotencyKey, ...input })
      .catch(refuse);
  const isRead = route.startsWith('GET ') || (input.query as { dryRun?: string })?.dryRun === 'true';
  const intent = isRead || input.idempotencyKey ? undefined : Intent.atWork();
  return intent ? intent.write(route, deliver) : deliver();
}

export function open<R extends Route>(route: R, input: Input<R>): Promise<Response> {
  return clientFor(input).open(route, input).catch(refuse);
}

/** Every item of a list, page after page. */
export async function allPages<Item>(
  pageAfter: (after: string | undefined) => Promise<{ items: Item[]; next: string | null }>,
): Promise<Item[]> {
  const items: Item[] = [];
  let after: string | undefined;
  do {
    const page = await pageAfter(after);
    items.push(...page.items);
    after = page.next ?? undefined;
  } while (after !== undefined);
  return items;
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

function clientFor({ key = storedKey.get() ?? undefined }: { key?: string }): HoldbackClient {
  // Relative to the page, so that a proxy may serve Holdback under any path.
  return new HoldbackClient({
    url: new URL('.', document.baseURI).href,
    key,
    retryDelaysMs: RETRY_DELAYS_MS,
  });
}

function refuse(error: unknown): never {
  if (!(error instanceof HoldbackError)) throw error;
  if (error.status === 401) storedKey.forget();
  throw Refusal.from(error);
}
