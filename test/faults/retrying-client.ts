import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { send, type Answer, type Call } from '../rig/http.js';
import type { Random } from '../support/random.js';
import type { Deployment } from './deployment.js';

const GIVE_UP_AFTER_MS = 120_000;
const RETRY_AFTER_MS = 100;

/** Calls either API, as a careful program would: again and again under one idempotency key, until it is answered. */
export class RetryingClient {
  constructor(
    private readonly deployment: Deployment,
    private readonly random: Random,
  ) {}

  async read<Body>(path: string, headers?: Call['headers']): Promise<Body> {
    const answer = await this.insist({ method: 'GET', path, headers });
    if (answer.status !== 200) throw new Error(`GET ${path} got ${answer.status}: ${answer.text}`);
    return JSON.parse(answer.text) as Body;
  }

  /**
   * Undefined if the state of the day forbids it. A command that is `fickle` may be refused at one moment and
   * allowed at the next, so it has no twin, which could rightly get another answer.
   */
  async command<Body>(
    method: Exclude<Call['method'], 'GET'>,
    path: string,
    body: unknown,
    fickle: boolean = false,
  ): Promise<Body | undefined> {
    const { findings } = this.deployment;
    const call = { method, path, body, headers: { 'idempotency-key': randomUUID() } };
    // Some commands race a twin of themselves, and some are repeated, as if their answer had been lost.
    const twin = !fickle && this.random.chance(0.1) ? this.insist(call).catch(() => undefined) : undefined;
    const answers = [await this.insist(call), await twin];
    const [answer, repeat] = answers.filter((one) => one && !isOvertakenPlan(one));
    if (!answer) return undefined;
    if (answers[1] && !repeat) findings.count('twins of which an incident overtook one');
    if (answer.status === 409 && (repeat?.status ?? 409) === 409) return undefined;
    if (answer.status >= 300) throw new Error(`${method} ${path} got ${answer.status}: ${answer.text}`);

    const again = repeat ?? (this.random.chance(0.1) ? await this.insist(call) : undefined);
    if (again) {
      const fault = `${method} ${path} got another answer, ${again.status}: ${again.text.slice(0, 300)}`;
      findings.check('sameAnswer', again.text === answer.text, fault);
    }
    findings.count('commands acknowledged');
    return JSON.parse(answer.text) as Body;
  }

  private async insist(call: Call): Promise<Answer> {
    const { apis, findings, rig } = this.deployment;
    const signal = AbortSignal.timeout(GIVE_UP_AFTER_MS);
    for (; !signal.aborted && !rig.isClosed; await sleep(RETRY_AFTER_MS)) {
      const first = this.random.int(0, 1);
      const url = apis[first].url ?? apis[1 - first].url;
      if (!url) continue;
      const answer = await send(url, { ...call, signal }).catch(() => undefined);
      if (!answer) {
        findings.count('calls retried after a lost connection');
        continue;
      }
      const { status, text } = answer;
      findings.check('no500', status < 500 || status === 503, `${call.method} ${call.path}: ${text}`);
      if (status < 500 && status !== 429) return answer;
      findings.count(`calls retried after a ${status}`);
    }
    throw new Error(`${call.method} ${call.path} was never answered.`);
  }
}

/** A refusal is not remembered, so such a plan's twin rightly succeeds if it began after the incident. */
function isOvertakenPlan({ status, text }: Answer): boolean {
  return status === 409 && text.includes('after this plan was begun');
}
