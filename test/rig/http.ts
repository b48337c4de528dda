import { Agent, request, type IncomingMessage } from 'node:http';

export const ADMIN_KEY = 'rig-admin-key-for-loopback-only';

export interface Call {
  method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  path: string;
  /** Anything but text is sent as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

export interface Answer {
  status: number;
  text: string;
}

// Not fetch: it costs several times the CPU, which a benchmark would take from the server.
const agent = new Agent({ keepAlive: true });

export function open(url: string, { method, path, body, headers, signal }: Call): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = { method, agent, signal, headers: { authorization: `Bearer ${ADMIN_KEY}`, ...headers } };
    request(url + path, options, resolve)
      .on('error', reject)
      .end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}

export async function send(url: string, call: Call): Promise<Answer> {
  const response = await open(url, call);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    response
      .on('data', (chunk: Buffer) => chunks.push(chunk))
      .on('error', reject)
      .on('end', () => resolve({ status: response.statusCode!, text: Buffer.concat(chunks).toString() }));
  });
}

/** The answer's text. Anything but success is an error. */
export async function succeed(url: string, call: Call): Promise<string> {
  const { status, text } = await send(url, call);
  if (status >= 300) throw new Error(`${call.method} ${call.path} got ${status}: ${text}`);
  return text;
}

export async function ask<Body>(url: string, call: Call): Promise<Body> {
  return JSON.parse(await succeed(url, call)) as Body;
}
