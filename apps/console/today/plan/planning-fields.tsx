import type { ReactNode } from 'react';
import type { PlanningOptions } from '../../api/schema.js';
import { METHOD_NAMES } from '../../text/names.js';
import { FigureField, SelectField } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';

const METHODS = ['auto', 'history', 'minimax', 'proportional', 'classic'] as const;

interface Props {
  initial?: PlanningOptions;
  fleetSize: number;
  /** What a blank total stands for. */
  blankTotal: string;
}

/** The options that a day's plan and the morning job share. */
export function PlanningFields({ initial = {}, fleetSize, blankTotal }: Props): ReactNode {
  const hasStatedRanges = typeof initial.ranges === 'object';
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
      <SelectField
        name="method"
        label="Method"
        defaultValue={initial.method}
        options={METHODS.map((method) => [method, METHOD_NAMES[method]])}
      />
      <SelectField
        name="ranges"
        label="Guarantee covers"
        defaultValue={hasStatedRanges ? 'stated' : (initial.ranges as string | undefined)}
        options={[
          ['', 'Any split'],
          ['history', 'Usual ranges'],
          ...(hasStatedRanges ? [['stated', 'Stated ranges'] as [string, string]] : []),
        ]}
      />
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
