import type { ReactNode } from 'react';
import type { Fleet, PlanningOptions } from '#client/schema.js';
import { formatFigure } from '../../text/figures.js';
import { FigureField, SelectField, type Options } from '../../ui/fields.js';
import type { FormValues } from '../../ui/form-values.js';

const METHODS = ['auto', 'history', 'minimax', 'proportional', 'classic'] as const;

interface Props {
  initial?: PlanningOptions;
}

/** What a dispatcher knows of a day. The day's plan and the morning job share these. */
export function ForecastFields({ initial = {}, fleet }: Props & { fleet: Fleet }): ReactNode {
  return (
    <div className="fields">
      <FigureField
        name="totalDemand"
        label={`Expected ${fleet.demandUnit ?? 'demand'}`}
        defaultValue={initial.totalDemand}
        hint="If blank, it is estimated from past days and the bookings."
      />
      <FigureField
        name="fleetSize"
        label="Vehicles"
        defaultValue={initial.fleetSize}
        hint={`If blank, all ${formatFigure(fleet.size)} but those that are away.`}
      />
    </div>
  );
}

export function SolverFields({ initial = {} }: Props): ReactNode {
  const hasStatedRanges = typeof initial.ranges === 'object';
  const stated: Options = hasStatedRanges ? [['stated', 'As stated']] : [];
  return (
    <div className="fields">
      <SelectField
        name="method"
        label="Method"
        defaultValue={initial.method}
        options={METHODS.map((method) => [method, method])}
      />
      <SelectField
        name="ranges"
        label="Ranges"
        hint="They narrow the guarantee, and so tighten it."
        defaultValue={hasStatedRanges ? 'stated' : (initial.ranges as string | undefined)}
        options={[['', 'None'], ['history', 'Learned'], ...stated]}
      />
      <FigureField
        name="hedge"
        label="Hedge"
        defaultValue={initial.hedge}
        hint="How far the worst case may pass the best, as a fraction."
      />
      <FigureField
        name="timeLimitSeconds"
        label="Time limit"
        defaultValue={initial.timeLimitSeconds}
        hint="In seconds. If blank, 60."
      />
    </div>
  );
}

export function forecastOf(values: FormValues): Pick<PlanningOptions, 'totalDemand' | 'fleetSize'> {
  return { totalDemand: values.figure('totalDemand'), fleetSize: values.figure('fleetSize') };
}

export function planningOptionsOf(values: FormValues, initial?: PlanningOptions): PlanningOptions {
  const ranges = values.text<'history' | 'stated'>('ranges');
  return {
    ...forecastOf(values),
    method: values.text<(typeof METHODS)[number]>('method'),
    ranges: ranges === 'stated' ? initial?.ranges : ranges,
    hedge: values.figure('hedge'),
    timeLimitSeconds: values.figure('timeLimitSeconds'),
  };
}
