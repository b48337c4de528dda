import type { ReactNode } from 'react';
import type { PlanningOptions } from '../../api/schema.js';
import { METHOD_NAMES } from '../../text/names.js';
import { FigureField, SelectField } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';

/** With this much history, the automatic method turns from minimax to history. */
export const DAYS_TO_LEARN_FROM = 14;

const METHODS = ['auto', 'history', 'minimax', 'proportional', 'classic'] as const;

interface Props {
  initial?: PlanningOptions;
  fleetSize: number;
  /** What a blank total stands for. */
  blankTotal: string;
}

/** The options that a day's plan and the morning job share. */
export function PlanningFields({ initial = {}, fleetSize, blankTotal }: Props): ReactNode {
  return (
    <div className="fields">
      <FigureField
        name="totalDemand"
        label="Total demand"
        defaultValue={initial.totalDemand}
        placeholder={blankTotal}
      />
      <FigureField
        name="fleetSize"
        label="Vehicles"
        defaultValue={initial.fleetSize}
        placeholder={String(fleetSize)}
      />
      <MethodFields initial={initial} />
      <FigureField
        name="hedge"
        label="Hedge"
        defaultValue={initial.hedge}
        placeholder="None"
        title="For the history method: 0.1 keeps the worst case within 10% of the best possible."
      />
      <FigureField
        name="timeLimitSeconds"
        label="Time limit, s"
        defaultValue={initial.timeLimitSeconds}
        placeholder="60"
      />
    </div>
  );
}

export function MethodFields({ initial = {} }: Pick<Props, 'initial'>): ReactNode {
  const hasStatedRanges = typeof initial.ranges === 'object';
  return (
    <>
      <SelectField
        name="method"
        label="Method"
        defaultValue={initial.method}
        options={METHODS.map((method) => [method, METHOD_NAMES[method]])}
      />
      <SelectField
        name="ranges"
        label="Ranges"
        title="Learned from history, they limit the guarantee to usual requests, and so tighten it."
        defaultValue={hasStatedRanges ? 'stated' : (initial.ranges as string | undefined)}
        options={[
          ['', 'None'],
          ['history', 'Learned'],
          ...(hasStatedRanges ? [['stated', 'As stated'] as [string, string]] : []),
        ]}
      />
    </>
  );
}

/** Ranges that were stated through the API are kept as they are. */
export function planningOptionsOf(values: FormValues, initial?: PlanningOptions): PlanningOptions {
  const ranges = values.text<'history' | 'stated'>('ranges');
  return {
    totalDemand: values.figure('totalDemand'),
    fleetSize: values.figure('fleetSize'),
    method: values.text<(typeof METHODS)[number]>('method'),
    ranges: ranges === 'stated' ? initial?.ranges : ranges,
    hedge: values.figure('hedge'),
    timeLimitSeconds: values.figure('timeLimitSeconds'),
  };
}
