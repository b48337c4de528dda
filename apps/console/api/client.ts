import { isPassing, Refusal } from './refusal.js';
import type { Routes } from './schema.js';
import { storedKey } from './stored-key.js';

export type Route = keyof Routes;
export type Answer<R extends Route> = Routes[R]['answer'];

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

/** A value for each {name} in the route, and whatever else the route takes. */
export type Input<R extends Route> = Record<NamesIn<R>, string> & {
  query?: Routes[R]['query'];
  body?: Routes[R]['body'];
  /** The version that the user was looking at. A write to any other is refused. */
  ifMatch?: number;
  signal?: AbortSignal;
  key?: string;
};

const RETRY_DELAYS_MS = [500, 1500];

export async function call<R extends Route>(route: R, input: Input<R>): Promise<Answer<R>> {
  return (await (await open(route, input)).json()) as Answer<R>;
}

/** Rides out a short outage. Every try of a write carries the same idempotency key, so it happens once. */
export async function open<R extends Route>(route: R, input: Input<R>): Promise<Response> {
  const request = requestOf(route, input);
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await send(...request);
    } catch (error) {
      if (!isPassing(error)) throw error;
      await pause(delay);
    }
  }
  return send(...request);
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

function requestOf<R extends Route>(route: R, input: Input<R>): [url: string, init: RequestInit] {
  const { ifMatch, signal, key = storedKey.get() } = input;
  const body: unknown = input.body;
  const query: Record<string, string | number | undefined> = { ...input.query };
  const [method, pattern] = route.split(' ');
  const path = pattern.replace(/\{(\w+)\}/g, (_, name: NamesIn<R>) => encodeURIComponent(input[name]));
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(query)) if (value !== undefined) search.set(name, String(value));

  const headers = new Headers({ Authorization: `Bearer ${key}` });
  if (method !== 'GET' && query.dryRun === undefined) headers.set('Idempotency-Key', randomToken());
  if (ifMatch !== undefined) headers.set('If-Match', `"${ifMatch}"`);
  // The server tells a workbook from text by its bytes.
  if (body !== undefined) headers.set('Content-Type', body instanceof Blob ? 'text/csv' : 'application/json');
  const content = body instanceof Blob ? body : JSON.stringify(body);
  // Relative, so that a proxy may serve Holdback under any path.
  const url = `.${path}${search.size > 0 ? `?${search}` : ''}`;
  return [url, { method, headers, signal, body: content }];
}

async function send(url: string, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch((error: unknown) => {
    if (init.signal?.aborted) throw error;
    throw new Refusal(0, 'Holdback is out of reach. Check the connection, and try again.');
  });
  if (response.ok) return response;
  if (response.status === 401) storedKey.forget();
  throw await Refusal.from(response);
}

/** `crypto.randomUUID` is missing where the console is served over plain HTTP. */
function randomToken(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
