import { EventSourceParserStream } from 'eventsource-parser/stream';
import { pause } from './client.js';

const RECONNECT_MS = 2000;

interface Following {
  /** Opens the stream after the last message seen, if there was one. */
  connect: (after: number | undefined) => Promise<Response>;
  onMessage: (data: string) => void;
  onConnection?: (isOpen: boolean) => void;
  signal: AbortSignal;
}

/**
 * Reads a server-sent stream until its `end` event, resuming where it broke off.
 * The browser's own EventSource cannot send a key.
 */
export async function follow({ connect, onMessage, onConnection, signal }: Following): Promise<void> {
  let after: number | undefined;
  while (!signal.aborted) {
    try {
      const { body } = await connect(after);
      onConnection?.(true);
      const messages = body!.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
      const reader = messages.getReader();
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        if (next.value.event === 'end') return;
        after = Number(next.value.id);
        onMessage(next.value.data);
      }
    } catch {
      // However the stream broke, the remedy is to open it again.
    }
    if (signal.aborted) return;
    onConnection?.(false);
    await pause(RECONNECT_MS);
  }
}
