import type { Routes } from './schema.js';

/** A method and a path, such as `GET /v1/fleets/{fleet}`. */
export type Route = keyof Routes;

/** A route that honours `Prefer: return=minimal` has a second kind of answer. */
export type Answer<R extends Route, Minimal extends boolean = false> = Minimal extends true
  ? Routes[R] extends { minimal: infer Changes }
    ? Changes
    : Routes[R]['answer']
  : Routes[R]['answer'];

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;

interface RequestOptions {
  /** The version that you last read. A write to any other is refused with 412. */
  ifMatch?: number;
  /** Seconds to wait for a run or a backtest to end. */
  wait?: number;
  /** Give your own if the write may be repeated after your program restarts. By default each call has a new one. */
  idempotencyKey?: string;
  /** How long each try may go unanswered, beyond `wait`, before it counts as lost. By default there is no limit. */
  timeoutMs?: number;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** A value for each {name} in the route, and whatever else the route takes. */
export type Input<R extends Route, Minimal extends boolean = false> = Record<NamesIn<R>, string> &
  RequestOptions & {
    query?: Routes[R]['query'];
    body?: Routes[R]['body'];
    /** On a day's command: answer with only what changed. */
    minimal?: Minimal;
  };

export interface PreparedRequest {
  path: string;
  method: string;
  headers: Headers;
  body?: string | Blob;
}

export function prepareRequest<R extends Route>(route: R, input: Input<R, boolean>): PreparedRequest {
  const { ifMatch, wait, minimal, idempotencyKey = randomToken() } = input;
  const [method, pattern] = route.split(' ');
  const path = pattern.replace(/\{(\w+)\}/g, (_, name: NamesIn<R>) => pathPart(name, input[name]));
  const body = contentOf(input.body);

  const headers = new Headers(input.headers);
  if (method !== 'GET' && !headers.has('Idempotency-Key')) headers.set('Idempotency-Key', idempotencyKey);
  if (ifMatch !== undefined) headers.set('If-Match', `"${ifMatch}"`);
  if (wait !== undefined) headers.append('Prefer', `wait=${Math.ceil(wait)}`);
  if (minimal) headers.append('Prefer', 'return=minimal');
  // The server tells a workbook from text by its bytes.
  if (body !== undefined) headers.set('Content-Type', body instanceof Blob ? 'text/csv' : 'application/json');
  return { path: path + searchOf({ ...input.query }), method, headers, body };
}

/** `fetch` resolves dots in a path however they are escaped, so the request would reach another route. */
function pathPart(name: string, value: string | undefined): string {
  if (value === undefined || /^\.{0,2}$/.test(value))
    throw new TypeError(`The route needs a value for {${name}}, and cannot take ${JSON.stringify(value)}.`);
  return encodeURIComponent(value);
}

function searchOf(query: Record<string, string | number | boolean | string[] | undefined>): string {
  const search = new URLSearchParams();
  for (const [name, values = []] of Object.entries(query))
    for (const value of [values].flat()) search.append(name, String(value));
  return search.size > 0 ? `?${search.toString()}` : '';
}

function contentOf(body: unknown): string | Blob | undefined {
  if (body === undefined || body instanceof Blob) return body;
  const isTable = typeof body === 'string' || ArrayBuffer.isView(body);
  return isTable ? new Blob([body as string | Uint8Array<ArrayBuffer>]) : JSON.stringify(body);
}

/** `crypto.randomUUID` is missing from a page that is served over plain HTTP. */
export function randomToken(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join('-');
}
