import type { Checkpoint, Verification } from '#documents/event.js';
import { Chain } from '#event-log/chain.js';
import type { Recorded } from '#event-log/event.js';
import { Rejection } from '#rules/rejection.js';
import type { DispatchFact } from '../log/events.js';
import { formFault } from './check-form.js';
import { replayEvent } from './replay-event.js';
import { ReplayMemory } from './replay-memory.js';

/** The check could not be finished. That says nothing about the log. */
export class VerifierFault extends Error {
  override readonly name: string = 'VerifierFault';

  constructor(position: number, cause: unknown) {
    const what = cause instanceof Error ? cause.message : String(cause);
    super(
      `Holdback's verifier failed at position ${position}. The fault is ours, and says nothing about the log: ${what}`,
      { cause },
    );
  }
}

/** Checks a fleet's exported log from its first event, and stops at the first bad one. */
export async function verifyLog(
  lines: AsyncIterable<string>,
  checkpoint?: Checkpoint,
): Promise<Verification> {
  const chain = new Chain();
  const memory = new ReplayMemory();
  let sound: Checkpoint = { position: chain.position, hash: chain.hash };
  const verdict = (reason?: string): Verification => ({
    valid: reason === undefined,
    ...sound,
    firstBad: reason === undefined ? null : { position: sound.position + 1, reason },
  });

  try {
    for await (const line of lines) {
      if (line.trim() === '') continue;
      const reason = check(line, chain, memory) ?? checkpointFault(chain, checkpoint);
      if (reason) return verdict(reason);
      sound = { position: chain.position, hash: chain.hash };
    }
  } finally {
    memory.close();
  }
  if (sound.position === 0) return verdict('It is missing: the log is empty.');
  if (sound.position >= (checkpoint?.position ?? 0)) return verdict();
  return verdict(`It is missing: the log ends before the checkpoint at ${checkpoint?.position}.`);
}

function check(line: string, chain: Chain, memory: ReplayMemory): string | undefined {
  const position = chain.position + 1;
  const event = parsed(line);
  if (event === undefined) return 'Its line is not JSON, so the file is cut short or damaged.';
  try {
    // A schema passes over this key, and so over whatever it holds. No id may be it, and no field is.
    if (hasReservedKey(line)) return 'It is not well formed: it has a key named __proto__.';
    return formFault(event) ?? chain.extend(event, line) ?? replayEvent(event, memory);
  } catch (error) {
    if (error instanceof Rejection) return `The rules forbid it: ${error.reason}`;
    throw new VerifierFault(position, error);
  }
}

function parsed(line: string): Recorded<DispatchFact> | undefined {
  try {
    return JSON.parse(line.trim()) as Recorded<DispatchFact>;
  } catch {
    return undefined;
  }
}

function hasReservedKey(line: string): boolean {
  if (!/__proto__|\\u00[5-7]/.test(line)) return false;
  let found = false;
  JSON.parse(line.trim(), (key, value: unknown) => ((found ||= key === '__proto__'), value));
  return found;
}

function checkpointFault({ position, hash }: Chain, checkpoint: Checkpoint | undefined): string | undefined {
  if (position !== checkpoint?.position || hash === checkpoint.hash) return undefined;
  return "Its hash is not the checkpoint's, so the log was rewritten at or before it.";
}
