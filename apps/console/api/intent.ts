import { randomToken } from '#client/request.js';
import { isUnanswered, Refusal } from './refusal.js';

/** The idempotency key of each route whose write has had no answer. */
export type OpenKeys = Partial<Record<string, string>>;

export interface KeyStore {
  get: () => OpenKeys;
  set: (keys: OpenKeys) => void;
}

const NO_ANSWER = 'It may have been recorded. Press again: it cannot count twice.';
const RECORDED_BEFORE =
  'Your earlier press was recorded after all, as it stood then, so this one was not. Check that before you send another.';

/** A browser cannot tell which action a call comes from, so a write belongs to the one that last moved. */
const working = new Set<Intent>();

/**
 * What one form or button is trying to do, over as many presses as it takes.
 * A write that gets no answer leaves the action waiting at that write, and the same press again carries on from there.
 * A changed press starts over, but under the open key, so the server takes at most one of the two.
 */
export class Intent {
  private waiting?: { meaning: unknown[]; resume: () => void; action: Promise<unknown> };
  private interrupt?: (error: Error, resume: () => void) => void;

  constructor(private readonly keys: KeyStore) {}

  static atWork(): Intent | undefined {
    return [...working].at(-1);
  }

  /** Two presses are the same if the parts of their `meaning` are. */
  async press(start: () => Promise<unknown>, meaning: unknown[] = []): Promise<void> {
    const { waiting } = this;
    const isRepeat =
      waiting?.meaning.length === meaning.length && meaning.every((part, at) => part === waiting.meaning[at]);
    this.waiting = undefined;
    working.add(this);
    try {
      const action = isRepeat ? waiting.action : start();
      await new Promise((resolve, reject) => {
        this.interrupt = (error, resume) => {
          this.waiting = { meaning, resume, action };
          reject(error);
        };
        action.then(resolve, reject);
        if (isRepeat) waiting.resume();
      });
    } finally {
      working.delete(this);
    }
  }

  async write<Answer>(route: string, deliver: (key: string) => Promise<Answer>): Promise<Answer> {
    const key = this.keys.get()[route] ?? randomToken();
    const keep = (kept: string | undefined): void => this.keys.set({ ...this.keys.get(), [route]: kept });
    for (let isInDoubt = key === this.keys.get()[route]; ; isInDoubt = true) {
      // Before it leaves, since the page may be reloaded while it is on its way.
      keep(key);
      try {
        const answer = await deliver(key);
        keep(undefined);
        if (working.delete(this)) working.add(this);
        return answer;
      } catch (error) {
        if (!isUnanswered(error)) {
          // A refusal of a later try need not have looked for the first.
          if (!isInDoubt || isKeyTaken(error)) keep(undefined);
          throw isKeyTaken(error) ? new Refusal(409, RECORDED_BEFORE) : error;
        }
        const doubt = new Refusal(error.status, `${causeOf(error)} ${NO_ANSWER}`);
        await new Promise<void>((resume) => this.interrupt?.(doubt, resume));
      }
    }
  }
}

function isKeyTaken(error: unknown): boolean {
  return error instanceof Refusal && error.issues.some(({ field }) => field === 'Idempotency-Key');
}

/** Without its remedy, which is to try again. */
function causeOf({ message }: Refusal): string {
  return message.split(/(?<=\.) /)[0];
}
