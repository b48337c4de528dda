import type { ReactNode } from 'react';
import { call } from '../../api/client.js';
import { Refusal } from '../../api/refusal.js';
import { RateFields, ratesOf } from '../../fleet/rate-fields.js';
import { listSome, nameOf } from '../../text/names.js';
import { Check, Field } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import type { DayInFleet } from '../use-day.js';

export function NewConsumerFields({ fleet, of }: DayInFleet & { of?: string }): ReactNode {
  const [model] = fleet.consumers;
  return (
    <>
      <div className="fields">
        <Field name="id" label="Name or code" defaultValue={of} />
        <Field
          name="depot"
          label="Depot"
          list="depots"
          defaultValue={fleet.depots.length === 1 ? nameOf(fleet.depots[0]) : undefined}
        />
        <datalist id="depots">
          {fleet.depots.map((depot) => (
            <option key={depot.id} value={nameOf(depot)} />
          ))}
        </datalist>
      </div>
      <Check name="newDepot" label="The depot is new too" />
      <div className="fields">
        <RateFields initial={{ ...model, weight: 1 }} unit={fleet.demandUnit} />
      </div>
    </>
  );
}

/** Adds it to the fleet, from which the day takes it at its first request. Gives its id. */
export async function addConsumer(values: FormValues, { fleet }: DayInFleet): Promise<string> {
  const [id, typedDepot, rates] = [values.requiredText('id'), values.requiredText('depot'), ratesOf(values)];
  const latest = await call('GET /v1/fleets/{fleet}', { fleet: fleet.id });
  if (latest.consumers.some((consumer) => consumer.id === id)) {
    throw Refusal.of({ field: 'id', message: 'Another consumer has this code.', remedy: 'Give a new one.' });
  }
  const isTyped = (name: string | undefined): boolean => name?.toLowerCase() === typedDepot.toLowerCase();
  const known = latest.depots.find((depot) => isTyped(depot.id) || isTyped(depot.name));
  if (!known && !values.has('newDepot')) {
    const remedy = `Choose from ${listSome(latest.depots.map(nameOf), 4)}, or tick the box if it is new.`;
    throw Refusal.of({ field: 'depot', message: 'There is no such depot.', remedy });
  }
  const depot = known?.id ?? typedDepot;
  const { version } = known
    ? latest
    : await call('PUT /v1/fleets/{fleet}/depots/{id}', {
        fleet: fleet.id,
        id: depot,
        body: {},
        ifMatch: latest.version,
      });
  await call('PUT /v1/fleets/{fleet}/consumers/{id}', {
    fleet: fleet.id,
    id,
    body: { depot, ...rates },
    ifMatch: version,
  });
  return id;
}
