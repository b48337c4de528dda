import { Readable } from 'node:stream';
import { Inject, Injectable, StreamableFile } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Credentials } from '#access/credentials.js';
import { positionSchema } from '#documents/page.js';
import { parseDocument } from '#documents/parse-document.js';
import { hasEnded, type WorkStatus } from '#documents/run.js';
import { knownJsonText } from '#platform/json-text.js';
import { pause } from '#platform/pause.js';
import { SHUTDOWN } from '#platform/platform.module.js';
import { Refusal } from '#documents/refusal.js';
import { OpenRequests } from './open-requests.js';

/** What is new since the last look. `last` ends the stream. */
export interface News {
  items: { id: number; data: object }[];
  last?: { event: string; data: object };
}

const LONGEST_WAIT_SECONDS = 300;
const FIRST_POLL_MS = 10;
const SLOWEST_POLL_MS = 200;
/** Many open requests share this many looks a second, so that they cannot crowd out commands. */
const MOST_POLLS_PER_SECOND = 250;
const HEARTBEAT_MS = 5_000;

export const streamStartSchema = z.strictObject({
  after: positionSchema.optional().describe('The id to start after. A Last-Event-ID header overrides it.'),
});
export type StreamStart = z.infer<typeof streamStartSchema>;

export const PreferWait = (): MethodDecorator =>
  ApiHeader({
    name: 'Prefer',
    required: false,
    description: `\`wait=30\` waits up to that many seconds, at most ${LONGEST_WAIT_SECONDS}, for the work to end.`,
  });

export function secondsToWait({ headers }: FastifyRequest): number | undefined {
  const asked = /(?:^|[,;\s])wait\s*=\s*"?(\d+)/i.exec(String(headers.prefer ?? ''));
  return asked ? Math.min(Number(asked[1]), LONGEST_WAIT_SECONDS) : undefined;
}

/** Requests that stay open. They look in PostgreSQL again and again, so it does not matter which node did the work. */
@Injectable()
export class LongRequests {
  constructor(
    private readonly credentials: Credentials,
    private readonly openRequests: OpenRequests,
    @Inject(SHUTDOWN) private readonly shutdown: AbortSignal,
  ) {}

  /** Aborted when the caller hangs up, or the server begins to stop. */
  signalOf(reply: FastifyReply): AbortSignal {
    const controller = new AbortController();
    const abort = (): void =>
      controller.abort(new Refusal('unavailable', 'This node is stopping.', 'Try again.'));
    this.shutdown.addEventListener('abort', abort, { signal: controller.signal });
    reply.raw.once('close', abort);
    if (this.shutdown.aborted || reply.raw.destroyed) abort();
    return controller.signal;
  }

  /** Honours `Prefer: wait`. Work that ends in time is answered with 200. */
  async waitFor<Work extends { status: WorkStatus }>(
    reply: FastifyReply,
    work: Work,
    read: () => Promise<Work>,
  ): Promise<Work> {
    const seconds = secondsToWait(reply.request);
    if (seconds === undefined) return work;
    const deadline = performance.now() + 1000 * seconds;
    const gone = this.signalOf(reply);
    for (let delay = FIRST_POLL_MS; !hasEnded(work.status); delay = Math.min(1.3 * delay, this.pollMs)) {
      if (gone.aborted || performance.now() >= deadline) return work;
      await pause(delay, gone);
      work = await read();
    }
    void reply.status(200);
    return work;
  }

  /** Server-sent events, each with its position as its id, so that a client resumes by Last-Event-ID. */
  stream(
    reply: FastifyReply,
    { after }: StreamStart,
    newsAfter: (id: number) => Promise<News>,
  ): StreamableFile {
    const resumed = parseDocument(
      positionSchema.optional(),
      reply.request.headers['last-event-id'],
      'Last-Event-ID',
    );
    void reply.header('X-Accel-Buffering', 'no');
    const messages = this.messages(reply, resumed ?? after ?? 0, newsAfter);
    return new StreamableFile(Readable.from(messages, { objectMode: false }), { type: 'text/event-stream' });
  }

  private get pollMs(): number {
    return Math.max(SLOWEST_POLL_MS, (1000 * this.openRequests.count) / MOST_POLLS_PER_SECOND);
  }

  private async *messages(
    reply: FastifyReply,
    after: number,
    newsAfter: (id: number) => Promise<News>,
  ): AsyncGenerator<string, void, void> {
    const gone = this.signalOf(reply);
    for (let heartbeatAt = 0; !gone.aborted;) {
      if (performance.now() >= heartbeatAt) {
        if ((await this.credentials.liveAmong([reply.request.key.id])).size === 0) return;
        heartbeatAt = performance.now() + HEARTBEAT_MS;
        yield ':\n\n';
      }
      const { items, last } = await newsAfter(after);
      for (const { id, data } of items)
        yield `id: ${id}\ndata: ${knownJsonText(data) ?? JSON.stringify(data)}\n\n`;
      if (last) return yield `event: ${last.event}\ndata: ${JSON.stringify(last.data)}\n\n`;
      if (items.length === 0)
        await pause(Math.min(this.pollMs, Math.max(0, heartbeatAt - performance.now())), gone);
      after = items.at(-1)?.id ?? after;
    }
  }
}
