export const ADMIN_KEY = 'test-admin-key';

/** Talks to a server as a user's program would. */
export class Client {
  constructor(
    readonly url: string,
    readonly key: string | null = ADMIN_KEY,
  ) {}

  as(key: string | null) {
    return new Client(this.url, key);
  }

  /** A body that is not text or bytes is sent as JSON. */
  open(method: string, path: string, body?: unknown, headers = {}, signal?: AbortSignal) {
    const raw = body === undefined || typeof body === 'string' || ArrayBuffer.isView(body);
    return fetch(this.url + path, {
      method,
      signal,
      body: raw ? (body as BodyInit) : JSON.stringify(body),
      headers: {
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(!raw && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
  }

  async send(method: string, path: string, body?: unknown, headers = {}) {
    const response = await this.open(method, path, body, headers);
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = /[/+]json/.test(response.headers.get('content-type') ?? '');
    const text = bytes.toString();
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(text) : text,
    };
  }

  /** The answer's body. Anything but success fails the test. */
  async ok(method: string, path: string, body?: unknown, headers = {}) {
    const answer = await this.send(method, path, body, headers);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  get(path: string) {
    return this.ok('GET', path);
  }

  put(path: string, body: unknown) {
    return this.ok('PUT', path, body);
  }

  post(path: string, body?: unknown) {
    return this.ok('POST', path, body);
  }

  /** Starts a run, and waits for it to end. */
  plan(day: string, options = {}) {
    return this.ok('POST', `${day}/runs`, options, { prefer: 'wait=100' });
  }

  ended(path: string) {
    return this.ok('GET', path, undefined, { prefer: 'wait=100' });
  }

  /** Every item of a list, page after page. */
  async all(path: string) {
    const items = [];
    for (let page = await this.get(path); ;) {
      items.push(...page.items);
      if (page.next === null) return items;
      page = await this.get(`${path}${path.includes('?') ? '&' : '?'}after=${encodeURIComponent(page.next)}`);
    }
  }

  async eventTypes(path: string) {
    return (await this.all(`${path}/events`)).map(({ type }) => type);
  }

  /** The messages of a server-sent stream. Leaving the loop hangs up. */
  async *follow(path: string, headers = {}) {
    const hangUp = new AbortController();
    const response = await this.open('GET', path, undefined, headers, hangUp.signal);
    let pending = '';
    try {
      for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
        const blocks = (pending + text).split('\n\n');
        pending = blocks.pop();
        for (const block of blocks) {
          const field = (name: string) => new RegExp(`^${name}: (.*)$`, 'm').exec(block)?.[1];
          if (field('data'))
            yield { id: field('id'), event: field('event'), data: JSON.parse(field('data')) };
        }
      }
    } finally {
      hangUp.abort();
    }
  }
}
