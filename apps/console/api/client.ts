import {
  HoldbackClient,
  HoldbackError,
  type Answer,
  type Input as ClientInput,
  type Route,
} from '#client/client.js';
import { Refusal } from './refusal.js';
import { storedKey } from './stored-key.js';

export type { Answer, Route };

/** `key` takes the place of the stored one. */
export type Input<R extends Route, Minimal extends boolean = false> = ClientInput<R, Minimal> & {
  key?: string;
};

/** Few and short, since someone is watching the screen. */
const RETRY_DELAYS_MS = [500, 1500];

export function call<R extends Route, Minimal extends boolean = false>(
  route: R,
  input: Input<R, Minimal>,
): Promise<Answer<R, Minimal>> {
  return clientFor(input).call<R, Minimal>(route, input).catch(refuse);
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
