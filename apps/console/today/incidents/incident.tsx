import type { ReactNode } from 'react';
import { Field } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';
import type { ConsumerOutcome, DayInFleet } from '../use-day.js';
import type { Prefill } from './use-incident-path.js';

export interface Scene extends DayInFleet, Prefill {
  /** The day, at the version on the screen. */
  seen: { fleet: string; date: string; ifMatch: number };
  unsentCount: number;
}

export interface Incident {
  title: string;
  submit: string;
  /** It first asks which consumer, unless `of` says. */
  isOfConsumer?: boolean;
  /** Whether it can happen to this consumer, if it cannot to all. */
  fits?: (consumer: ConsumerOutcome, day: DayInFleet['day']) => boolean;
  fields: (scene: Scene) => ReactNode;
  send: (values: FormValues, scene: Scene & { of: string }) => Promise<unknown>;
}

export const REASON = <Field name="reason" label="Reason" hint="It is kept in the timeline." />;

export const reasonIn = (values: FormValues): { reason: string } => ({
  reason: values.requiredText('reason'),
});
