import type { ReactNode } from 'react';
import { Field, SelectField } from '../ui/fields.js';
import { OPTIONS, type OptionName, type TableKind, type TableOptions } from './table-options.js';

interface Props {
  kind: TableKind;
  options: TableOptions;
  onChange: (options: TableOptions) => void;
}

export function OptionsPanel({ kind, options, onChange }: Props): ReactNode {
  const names = (Object.keys(OPTIONS) as OptionName[]).filter(
    (name) => OPTIONS[name].only?.includes(kind) ?? true,
  );
  const given = names.filter((name) => options[name] !== undefined).length;
  const set = (name: OptionName, value: string): void => onChange({ ...options, [name]: value || undefined });
  return (
    <details>
      <summary>Reading options{given > 0 && ` (${given} set)`}</summary>
      <div className="fields">
        {names.map((name) => {
          const { label, choices, example } = OPTIONS[name];
          const control = { name, label, value: options[name] ?? '' };
          return choices ? (
            <SelectField
              key={name}
              {...control}
              options={[['', 'Not set'], ...Object.entries(choices)]}
              onChange={({ target }) => set(name, target.value)}
            />
          ) : (
            <Field
              key={name}
              {...control}
              placeholder={example}
              onChange={({ target }) => set(name, target.value)}
            />
          );
        })}
      </div>
    </details>
  );
}
