import type { Consumer, HistoryPreview } from '#client/schema.js';
import { call } from '../api/client.js';
import { isUnanswered, Refusal } from '../api/refusal.js';
import { saveFleet } from '../fleet/save-fleet.js';
import { remember } from '../import/remember.js';
import type { TableOptions } from '../import/table-options.js';
import type { Upload } from '../import/use-table.js';
import { replayRequest } from '../insight/replay-request.js';
import { pathOf } from '../shell/paths.js';
import { addDays, type Period } from '../text/dates.js';
import { typedOf } from '../text/typed-figure.js';
import type { FormValues } from '../ui/form-values.js';
import { freeId, TIME_ZONE, todayOf } from './add-fleet.js';

/** An export has a row for each order, and may name no depot. */
export const ORDER_OPTIONS: TableOptions = {
  duplicates: 'sum',
  defaultDepot: 'Main depot',
};

/** What a vehicle that leaves later is taken to carry, of a whole day's load. */
export const RESERVE_SHARE = 0.75;

const NO_ORDERS = new Blob(['date,consumer,demand']);
const WAIT_SECONDS = 20;

interface Start {
  upload: Upload;
  preview: HistoryPreview;
  values: FormValues;
  made: { current: string | undefined };
}

/** Makes the fleet, imports its orders, plans today and starts a replay. Gives the path at which all that shows. */
export async function firstDay({ upload, preview, values, made }: Start): Promise<string> {
  const name = values.requiredText('name');
  const trips = tripsIn(values);
  const settings = {
    name,
    size: values.requiredFigure('size'),
    demandUnit: values.text('demandUnit'),
    releaseAt: trips ? undefined : values.text('releaseAt'),
    timeZone: TIME_ZONE,
    sending: 'look-ahead' as const,
  };
  const rates = ratesIn(values, trips ? 1 : RESERVE_SHARE);

  const fleet = (made.current ??= await freeId(name));
  await call('PUT /v1/fleets/{fleet}', { fleet, body: settings });
  const adding = { ...rates, unknownConsumers: 'add' } as const;
  const date = await todayOf(fleet);
  // Rows from today on are not history yet, but the order book.
  const hasOrdersAhead = preview.to !== null && preview.to >= date;
  const hasPast = preview.from !== null && preview.from < date;
  const sendRows = (dates: Partial<Period>): Upload & { fleet: string } => ({
    fleet,
    body: upload.body,
    query: { ...upload.query, ...adding, ...dates },
  });
  const past = hasOrdersAhead ? { to: addDays(date, -1) } : {};
  const position = hasPast ? (await call('POST /v1/fleets/{fleet}/history', sendRows(past))).position : null;
  try {
    if (hasOrdersAhead) await call('POST /v1/fleets/{fleet}/bookings', sendRows({ from: date }));
    if (trips) {
      const stored = await call('GET /v1/fleets/{fleet}', { fleet });
      await saveFleet(stored, { consumers: stored.consumers.map((one) => ({ ...one, ...trips })) });
    }
    await call('POST /v1/fleets/{fleet}/days/{date}/runs', { fleet, date, body: {}, wait: WAIT_SECONDS });
  } catch (error) {
    // The page still says that nothing is stored, and the next try may be with another file.
    if (position !== null && !isUnanswered(error)) {
      if (hasOrdersAhead)
        await call('POST /v1/fleets/{fleet}/bookings', { fleet, body: NO_ORDERS, query: { from: date } });
      const query = { reason: 'The first plan was refused.' };
      await call('DELETE /v1/fleets/{fleet}/history/imports/{position}', {
        fleet,
        position: String(position),
        query,
      });
      await call('PUT /v1/fleets/{fleet}', { fleet, body: settings });
    }
    throw error;
  }

  const { sample } = preview.reading;
  if (sample?.headers.length) {
    const confirmed = `${sample.confirmed}&${new URLSearchParams(adding).toString()}`;
    await remember(fleet, 'history', { ...sample, confirmed });
    if (hasOrdersAhead) await remember(fleet, 'bookings', { ...sample, confirmed });
  }

  const body = replayRequest(await call('GET /v1/fleets/{fleet}/history/span', { fleet }), date);
  const replay = body && (await call('POST /v1/fleets/{fleet}/backtests', { fleet, body }));
  return pathOf(fleet, 'day', { query: { savings: replay?.id ?? 'none' } });
}

function tripsIn(values: FormValues): Pick<Consumer, 'tripMinutes' | 'waitMinutes' | 'onCall'> | undefined {
  if (!values.has('tripMinutes')) return undefined;
  return {
    tripMinutes: values.requiredFigure('tripMinutes'),
    waitMinutes: values.figure('waitMinutes'),
    onCall: true,
  };
}

function ratesIn(
  values: FormValues,
  reserveShare: number,
): Record<'defaultDirectRate' | 'defaultReserveRate', string> {
  const direct = values.requiredFigure('defaultDirectRate');
  const reserve = values.figure('defaultReserveRate') ?? Number((direct * reserveShare).toPrecision(6));
  if (direct === 0)
    throw Refusal.of({
      field: 'defaultDirectRate',
      message: 'A vehicle must carry something.',
      remedy: 'Give more than 0.',
    });
  if (reserve > direct) {
    const remedy = `Give at most ${typedOf(direct)}.`;
    throw Refusal.of({
      field: 'defaultReserveRate',
      message: 'A vehicle sent later cannot carry more.',
      remedy,
    });
  }
  return { defaultDirectRate: typedOf(direct, '.'), defaultReserveRate: typedOf(reserve, '.') };
}
