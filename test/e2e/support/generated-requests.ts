import { request as httpRequest } from 'node:http';
import type { Random } from '../../support/random';
import { AWKWARD_TEXT, type Values } from './generated-values';

export interface Request {
  method: string;
  path: string;
  headers: Record<string, string>;
  body?: string | Buffer;
}

const TABLES = {
  consumers: 'id,depot,weight,directRate,reserveRate\nP1,A,5,4,2\nP2,A,2,3,2\nP3,A,1,2,2\nP4,B,3,2,1',
  history: 'date,consumer,demand\n2026-02-01,P1,9\n2026-02-02,P2,4\n2026-02-03,P4,0',
  preview: 'date,consumer,depot,demand\n2026-02-01,P1,A,9\n2026-02-02,P4,B,4',
  bookings: 'date,consumer,demand\n2026-03-03,P1,4\n2026-03-04,P4,2',
  vehicles: 'count\n12',
  requests: 'consumer,request\nP1,12\nP4,5',
};
const ODD_HEADERS = {
  'content-type': ['', ';', 'application/json; charset=utf-7', 'text/csv', 'multipart/form-data', 'a/b/c'],
  'content-encoding': ['gzip'],
  authorization: ['', 'Bearer', 'Bearer ÿ', 'Basic Og=='],
  'last-event-id': ['-1', '1e99', 'x', '2'],
  'if-match': ['*', '""', 'W/', ',,', '"1e999"'],
  'idempotency-key': ['', 'again', 'ÿ', 'k'.repeat(256)],
  prefer: ['wait=', 'wait=-1', 'wait=0', 'wait="1', ';;'],
};

const escaped = (value: unknown) => encodeURIComponent(String(value).toWellFormed());

/** A request that fits the operation's documented parameters and body. */
export function fittingRequest(values: Values, random: Random, method: string, route: string, operation) {
  const request: Request = { method, path: route, headers: {} };
  const query: string[] = [];
  const optional = operation.parameters?.filter(({ required }) => !required).length;
  for (const { name, in: place, required, schema } of operation.parameters ?? []) {
    if (!required && !random.chance(1 / (1 + optional))) continue;
    const list = new RegExp(`(\\w+)/\\{${name}}`).exec(route)?.[1];
    const value = escaped(values.fitting(schema, list ? `/${list}` : name));
    if (place === 'path') request.path = request.path.replace(`{${name}}`, value);
    else if (place === 'query') query.push(`${name}=${value}`);
    else request.headers[name.toLowerCase()] = decodeURIComponent(value).replace(/[^ -~]/g, '?');
  }
  request.path += `?${query.join('&')}`;

  const content = operation.requestBody?.content;
  if (!content) return request;
  const type = (request.headers['content-type'] = values.pick(Object.keys(content)));
  if (type === 'application/json')
    request.body = JSON.stringify(values.fitting(content[type].schema, 'body'));
  else request.body = TABLES[route.split('/').pop()];
  return request;
}

/** The request with one thing wrong in its path, query, headers or body. */
export function spoiledRequest(values: Values, random: Random, request: Request): Request {
  const [path, query] = request.path.split('?');
  const awkward = () => values.pick([escaped(values.pick(AWKWARD_TEXT)), '%zz', '%ED%A0%80', '%00']);
  const swapOne = (text: string, pattern: RegExp, swap: (old: string) => string) => {
    const old = values.pick([...text.matchAll(pattern)]);
    return old ? text.slice(0, old.index) + swap(old[0]) + text.slice(old.index + old[0].length) : text;
  };
  const spoilBody = () => {
    const text = String(request.body ?? '{}');
    if (random.chance(0.15)) return text.slice(0, random.int(0, text.length));
    if (random.chance(0.1)) return Buffer.from(Array.from({ length: 40 }, () => random.int(0, 255)));
    if (text.startsWith('{')) return JSON.stringify(values.spoiled(JSON.parse(text)));
    return swapOne(text, /[^,\n]+/g, () => values.pick(AWKWARD_TEXT));
  };
  const header = values.pick(Object.keys(ODD_HEADERS));
  const changes = [
    () => ({ path: `${swapOne(path, /(?<=\w\/)[^/]+/g, awkward)}?${query}` }),
    () => ({ path: `${path}?${swapOne(query, /(?<==)[^&]*/g, awkward)}` }),
    () => ({ path: `${path}?${query}&${values.pick([query, `${awkward()}=1`, 'after[]=1'])}` }),
    () => ({ headers: { ...request.headers, [header]: values.pick<string>(ODD_HEADERS[header]) } }),
    ...Array(request.body ? 5 : 1).fill(() => ({ body: spoilBody() })),
  ];
  return { ...request, ...values.pick(changes)() };
}

/** Sends it as it is, where `fetch` would tidy it up. A stream is left once it has begun. */
export function sendAsIs(url: string, key: string, { method, path, headers, body = '' }: Request) {
  return new Promise<{ status: number; type: string; text: string }>((resolve, reject) => {
    const all = { authorization: `Bearer ${key}`, 'content-length': Buffer.byteLength(body), ...headers };
    const outgoing = httpRequest(url, { method, path, headers: all }, (response) => {
      const answer = {
        status: response.statusCode,
        type: response.headers['content-type']?.split(';')[0],
        text: '',
      };
      if (answer.type === 'text/event-stream') return resolve((response.destroy(), answer));
      response.setEncoding('utf8').on('data', (text) => (answer.text += text));
      response.on('end', () => resolve(answer)).on('error', reject);
    });
    outgoing.on('error', reject).end(body);
  });
}
