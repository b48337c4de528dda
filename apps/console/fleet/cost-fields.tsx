import type { ReactNode } from 'react';
import { entryOf, type Figures } from '../text/figures.js';
import { nameOf, type Named } from '../text/names.js';
import { FigureField } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';

interface Props {
  name: string;
  legend: string;
  items: Named[];
  costs: Figures | undefined;
  /** What a cost means. */
  children: ReactNode;
}

/** An optional cost for each of some depots or kinds. */
export function CostFields({ name, legend, items, costs, children }: Props): ReactNode {
  if (items.length === 0) return null;
  return (
    <fieldset className="field">
      <legend>{legend}</legend>
      <small>{children}</small>
      <div className="fields">
        {items.map((item) => (
          <FigureField
            key={item.id}
            name={`${name}.${item.id}`}
            label={nameOf(item)}
            defaultValue={entryOf(costs, item.id)}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function costsIn(values: FormValues, name: string, items: Named[]): Figures | undefined {
  const costs = items.flatMap(({ id }) => {
    const cost = values.figure(`${name}.${id}`);
    return cost === undefined ? [] : [[id, cost] as const];
  });
  return costs.length > 0 ? Object.fromEntries(costs) : undefined;
}
