import { EventSourceParserStream } from 'eventsource-parser/stream';
import { call, open, pause } from './client.js';

const LOOK_MS = 1000;
const TIMEOUT_MS = 10_000;

interface Watching {
  fleet: string;
  /** The log has grown, or may have while the server was out of touch. */
  onNews: () => void;
  onContact: (isInTouch: boolean) => void;
  signal: AbortSignal;
}

/**
 * A browser has six connections to a host for all its windows, and a stream keeps one. So only the window that holds
 * a lock has a stream, and the others look at the end of the log every second.
 */
export async function watchLog(watching: Watching): Promise<void> {
  const { fleet, onNews, onContact, signal } = watching;
  for (let known: number | undefined; !signal.aborted; await pause(LOOK_MS)) {
    try {
      const input = { fleet, signal, timeoutMs: TIMEOUT_MS };
      const { position } = await call('GET /v1/fleets/{fleet}/audit/checkpoint', input);
      onContact(true);
      if (position !== known) onNews();
      known = position;
      // A page that is served over plain HTTP has no locks.
      if ('locks' in navigator) {
        await navigator.locks.request('holdback-stream', { ifAvailable: true }, async (lock) => {
          if (lock) await stream(watching, position);
        });
      }
    } catch {
      // Whatever broke, the remedy is to look again.
      known = undefined;
      if (!signal.aborted) onContact(false);
    }
  }
}

/** The browser's own EventSource cannot send a key. */
async function stream({ fleet, onNews, signal }: Watching, after: number): Promise<void> {
  const { body } = await open('GET /v1/fleets/{fleet}/events/stream', { fleet, query: { after }, signal });
  const messages = body!.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
  const reader = messages.getReader();
  while (!(await reader.read()).done) onNews();
}
