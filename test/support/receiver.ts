import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Posted {
  path: string;
  headers: Record<string, string>;
  body: string;
}

/** A webhook's receiver, on loopback. */
export class Receiver {
  readonly posts: Posted[] = [];
  connections = 0;
  answer: (response: ServerResponse, post: Posted) => unknown = (response) => response.end();

  private readonly server = createServer((request, response) => {
    let body = '';
    request.setEncoding('utf8').on('data', (text: string) => (body += text));
    request.on('end', () => {
      const post = { path: request.url!, headers: request.headers as Posted['headers'], body };
      this.posts.push(post);
      this.answer(response, post);
    });
  }).on('connection', () => this.connections++);

  static async start(): Promise<Receiver> {
    const receiver = new Receiver();
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    return receiver;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}/hook`;
  }

  answerWith(status: number, headers: Record<string, string> = {}): void {
    this.answer = (response) => response.writeHead(status, headers).end();
  }

  async stop(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    this.server.closeAllConnections();
    await closed;
  }
}
