import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Site } from '../e2e/support/site';

const EVENTS_A_SAMPLE = 7;
const BY_ID = new Set(
  'direct reserve witness ranges requests overrides sent unmet unusedReserve held surplus'.split(' '),
);

/** A folder of `rules/`: a database, with its logs and what its server answered. */
export class Recording {
  private readonly folder: string;
  readonly backup: string;

  constructor(name: string) {
    this.folder = join(__dirname, 'rules', name);
    this.backup = join(this.folder, 'holdback.backup');
  }

  log(fleet: string) {
    return this.read(`${fleet}.jsonl`);
  }

  /** `{ [fleet]: { [date]: day } }` */
  days() {
    return JSON.parse(this.read('days.json'));
  }

  /** `{ [fleet]: [{ position, asOf, day }] }`: a day once the fleet's log had reached `position`. */
  pastDays() {
    return JSON.parse(this.read('as-of.json'));
  }

  /** Stops the site's nodes, and stores all that it holds. A recording is never written over. */
  async record(site: Site, now: string) {
    await site.stopNodes();
    // With no worker, no job can add an event between one reading and the next.
    const { api } = await site.start({ role: 'api', now });
    mkdirSync(this.folder);
    const [days, pastDays] = [{}, {}];
    for (const { id } of await api.all('/v1/fleets')) {
      const F = `/v1/fleets/${id}`;
      this.write(`${id}.jsonl`, await api.get(`${F}/audit/export`));
      const events = await api.all(`${F}/events`);
      [days[id], pastDays[id]] = [{}, []];
      for (const date of new Set(events.map(({ date }) => date).filter(Boolean)))
        days[id][date] = await api.get(`${F}/days/${date}`);
      const lastOfTheirInstant = events.filter(
        ({ date, occurredAt }, at) => date && events[at + 1]?.occurredAt !== occurredAt,
      );
      for (const { position, date, occurredAt: asOf } of lastOfTheirInstant.filter(
        (_, at) => at % EVENTS_A_SAMPLE === 0,
      ))
        pastDays[id].push({ position, asOf, day: await api.get(`${F}/days/${date}?asOf=${asOf}`) });
    }
    this.write('days.json', JSON.stringify(days));
    this.write('as-of.json', JSON.stringify(pastDays));
    expect(await site.holdback('backup', this.backup)).toMatchObject({ code: 0 });
    return api;
  }

  private read(file: string) {
    return gunzipSync(readFileSync(join(this.folder, `${file}.gz`))).toString();
  }

  private write(file: string, text: string) {
    writeFileSync(join(this.folder, `${file}.gz`), gzipSync(text, { level: 9 }));
  }
}

/** An answer without the fields that later releases added. Lists, and figures by id, must not have grown. */
export function asRecorded(answer, recorded) {
  if (!isObject(answer) || !isObject(recorded)) return answer;
  if (Array.isArray(answer)) return answer.map((item, at) => asRecorded(item, recorded[at]));
  const fieldOf = (key: string) => (BY_ID.has(key) ? answer[key] : asRecorded(answer[key], recorded[key]));
  return Object.fromEntries(Object.keys(recorded).map((key) => [key, fieldOf(key)]));
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null;
