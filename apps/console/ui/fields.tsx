import { use, useId, type ComponentProps, type ReactNode } from 'react';
import { isAbout } from '../api/refusal.js';
import { FormIssues } from './form.js';
import { adviceOf } from './problem-note.js';

interface Labelling {
  name: string;
  label: string;
  hint?: string;
}

interface ControlProps {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

function Labelled(props: Labelling & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { name, label, hint, children } = props;
  const id = useId();
  const issue = use(FormIssues).find((one) => isAbout(one, name));
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, name, 'aria-invalid': issue !== undefined, 'aria-describedby': `${id}-note` })}
      <small id={`${id}-note`} className={issue && 'issue'}>
        {issue ? adviceOf(issue) : hint}
      </small>
    </div>
  );
}

type FieldProps = Labelling & ComponentProps<'input'>;

export function Field({ name, label, hint, ...input }: FieldProps): ReactNode {
  return (
    <Labelled name={name} label={label} hint={hint}>
      {(control) => <input autoComplete="off" {...control} {...input} />}
    </Labelled>
  );
}

/** Text, not `type="number"`, which reads 1,250 by the browser's language and changes under the mouse wheel. */
export function FigureField(props: FieldProps): ReactNode {
  return <Field inputMode="decimal" {...props} />;
}

type SelectProps = Labelling & ComponentProps<'select'> & { options: [value: string, label: string][] };

export function SelectField({ name, label, hint, options, ...select }: SelectProps): ReactNode {
  return (
    <Labelled name={name} label={label} hint={hint}>
      {(control) => (
        <select {...control} {...select}>
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export function Check({ label, ...input }: { label: string } & ComponentProps<'input'>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} /> {label}
    </label>
  );
}

interface ChecksProps extends Labelling {
  options: [value: string, label: string][];
  initial: string[];
}

export function Checks({ name, label, hint, options, initial }: ChecksProps): ReactNode {
  const issue = use(FormIssues).find((one) => isAbout(one, name));
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="row">
        {options.map(([value, text]) => (
          <Check
            key={value}
            name={name}
            value={value}
            label={text}
            defaultChecked={initial.includes(value)}
          />
        ))}
      </div>
      <small className={issue && 'issue'}>{issue ? adviceOf(issue) : hint}</small>
    </fieldset>
  );
}
