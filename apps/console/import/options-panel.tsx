import { useState, type ReactNode } from 'react';
import type { TableSample } from '#client/schema.js';
import { Field, SelectField } from '../ui/fields.js';
import type { TableKind, TableOptions } from './table-options.js';

interface Option {
  label: string;
  /** Without them, the value is typed. */
  choices?: Record<string, string>;
  only?: TableKind[];
  example?: string;
}

const DATED: TableKind[] = ['history', 'bookings', 'orders'];
const DEMAND: TableKind[] = [...DATED, 'requests'];
const IN_A_FLEET: TableKind[] = ['history', 'bookings', 'requests'];

const OPTIONS: Partial<Record<Exclude<keyof TableOptions, 'skip'>, Option>> = {
  defaultDepot: { label: 'Depot, where missing', only: ['consumers', 'vehicles', 'history', 'orders'] },
  defaultWeight: { label: 'Weight, where missing', only: ['consumers', 'history'] },
  defaultDirectRate: { label: 'Direct rate, where missing', only: ['consumers', 'history'] },
  defaultReserveRate: { label: 'Reserve rate, where missing', only: ['consumers', 'history'] },
  countRows: { label: 'Quantity', choices: { true: 'count each row as one' }, only: DEMAND },
  unknownConsumers: {
    label: 'Unknown consumers',
    choices: { skip: 'leave them out', add: 'add them' },
    only: IN_A_FLEET,
  },
  duplicates: { label: 'Repeated figures', choices: { sum: 'add them up' }, only: IN_A_FLEET },
  repeatedOrders: {
    label: 'Repeated orders',
    choices: { last: 'keep the last', sum: 'add them up' },
    only: DEMAND,
  },
  badRows: { label: 'Bad rows', choices: { skip: 'leave them out' }, only: DEMAND },
  from: { label: 'First date to read', only: DATED },
  to: { label: 'Last date to read', only: DATED },
  leftOut: {
    label: 'Dates that were left out',
    choices: { keep: 'keep them out', restore: 'bring them back' },
    only: ['history'],
  },
  shape: {
    label: 'Shape',
    choices: {
      long: 'a row for each figure',
      columnPerConsumer: 'a column for each consumer',
      columnPerDate: 'a column for each date',
    },
    only: DATED,
  },
  decimal: { label: 'Decimal mark', choices: { point: 'point (1,250.5)', comma: 'comma (1.250,5)' } },
  dateOrder: {
    label: 'Date order',
    choices: { dmy: 'day first', mdy: 'month first', ymd: 'year first' },
    only: DEMAND,
  },
  headerRow: { label: 'Row of the headers', example: '0 for none' },
  delimiter: {
    label: 'Separator',
    choices: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe' },
  },
  encoding: { label: 'Encoding', example: 'windows-1250' },
  sheet: { label: 'Sheet', example: 'Its name or number' },
};

interface Props {
  kind: TableKind;
  options: TableOptions;
  sample: TableSample | undefined;
  /** The file cannot be read without one of them. */
  isNeeded: boolean;
  onChange: (options: TableOptions) => void;
}

export function OptionsPanel({ kind, options, sample, isNeeded, onChange }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const shown = (Object.entries(OPTIONS) as [keyof typeof OPTIONS, Option][]).filter(
    ([, { only }]) => only?.includes(kind) ?? true,
  );
  const { skip = [] } = options;
  const given = shown.filter(([name]) => options[name] !== undefined).length + skip.length;
  const setSkip = (rules: string[]): void =>
    onChange({ ...options, skip: rules.length > 0 ? rules : undefined });
  return (
    <details open={isOpen || isNeeded} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Reading options{given > 0 && ` (${given} set)`}</summary>
      <div className="stack">
        <div className="fields">
          {shown.map(([name, { label, choices, example }]) => {
            const control = {
              name,
              label,
              value: options[name] ?? '',
              onChange: ({ target }: { target: { value: string } }) =>
                onChange({ ...options, [name]: target.value || undefined }),
            };
            return choices ? (
              <SelectField key={name} {...control} options={[['', 'Not set'], ...Object.entries(choices)]} />
            ) : (
              <Field
                key={name}
                {...control}
                placeholder={example}
                type={name === 'from' || name === 'to' ? 'date' : 'text'}
              />
            );
          })}
        </div>
        {skip.map((rule) => (
          <div key={rule} className="row">
            <span>Left out: rows where {rule.replace(':', ' is ').replaceAll('|', ' or ')}</span>
            <button
              type="button"
              className="quiet"
              onClick={() => setSkip(skip.filter((other) => other !== rule))}
            >
              Read them
            </button>
          </div>
        ))}
        {sample && <NewSkipRule sample={sample} onAdd={(rule) => setSkip([...new Set([...skip, rule])])} />}
      </div>
    </details>
  );
}

function NewSkipRule({ sample, onAdd }: { sample: TableSample; onAdd: (rule: string) => void }): ReactNode {
  const [[name, value], setRule] = useState(['', '']);
  const columns = sample.columns.map((one): [string, string] => [
    one.name,
    one.header || `Column ${one.column}`,
  ]);
  return (
    <div className="fields">
      <SelectField
        name="skipColumn"
        label="Leave out rows where"
        value={name}
        options={[['', 'Choose a column'], ...columns]}
        onChange={({ target }) => setRule([target.value, value])}
      />
      {name && (
        <>
          <Field
            name="skipValue"
            label="Is"
            placeholder="Quote"
            value={value}
            onChange={({ target }) => setRule([name, target.value])}
          />
          <div className="row">
            <button
              type="button"
              onClick={() => {
                onAdd(`${name}:${value}`);
                setRule(['', '']);
              }}
            >
              Leave them out
            </button>
          </div>
        </>
      )}
    </div>
  );
}
