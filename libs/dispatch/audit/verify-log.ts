import { eventSchema, type Checkpoint, type Verification } from '#documents/event.js';
import { InputError } from '#documents/input-error.js';
import { parseDocument } from '#documents/parse-document.js';
import { dateSchema } from '#documents/values.js';
import { Chain } from '#event-log/chain.js';
import type { Recorded } from '#event-log/event.js';
import { Refusal } from '#documents/refusal.js';
import { evolveDay } from '../days/evolve-day.js';
import { EVENT_TYPES, isDayFact, SCHEMA_VERSION, type DispatchFact } from '../log/events.js';
import { faultOf } from './check-decision.js';
import { ReplayMemory } from './replay-memory.js';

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
  try {
    const event = JSON.parse(line.trim()) as Recorded<DispatchFact>;
    parseDocument(eventSchema, event, 'event');
    return chain.extend(event) ?? replay(event, memory);
  } catch (error) {
    if (error instanceof SyntaxError) return 'Its line is not JSON, so the file is cut short or damaged.';
    if (error instanceof Refusal) return `The day's rules forbid it: ${error.reason}`;
    if (error instanceof InputError)
      return `It is not well formed: ${error.issues[0].field}: ${error.issues[0].message}`;
    if ((error as NodeJS.ErrnoException).syscall) throw error;
    return 'Its data is not in the form that its type calls for.';
  }
}

function replay(event: Recorded<DispatchFact>, memory: ReplayMemory): string | undefined {
  if (event.schemaVersion !== SCHEMA_VERSION || !EVENT_TYPES.includes(event.type)) {
    return `This Holdback does not know ${event.type}, version ${event.schemaVersion}. A later one may.`;
  }
  if (!isDayFact(event)) {
    if (event.type !== 'HistoryImported') memory.changeFleet(event);
    return undefined;
  }

  const day = memory.day(event.stream, parseDocument(dateSchema, event.date, 'date'));
  const version = event.type === 'PlanFixed' ? event.data.fleetVersion : day.planOrigin?.fleetVersion;
  const fleet = version === undefined ? memory.currentFleet : memory.fleet(version);
  if (!fleet) return `It pins fleet version ${version}, which the log does not hold.`;
  const fault = faultOf(event, day, fleet);
  if (!fault) memory.keepDay(evolveDay(day, event));
  return fault;
}

function checkpointFault({ position, hash }: Chain, checkpoint: Checkpoint | undefined): string | undefined {
  if (position !== checkpoint?.position || hash === checkpoint.hash) return undefined;
  return "Its hash is not the checkpoint's, so the log was rewritten at or before it.";
}
