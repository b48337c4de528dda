import { use, useId, type ComponentProps, type ReactNode } from 'react';
import { isAbout } from '../api/refusal.js';
import { typedOf } from '../text/typed-figure.js';
import { useDraftedField } from './drafts.js';
import { FormIssues } from './form.js';
import { adviceOf } from './problem-note.js';

export interface Labelling {
  name: string;
  label: string;
  hint?: string;
  /** What is stored. The field follows it until it is typed in. */
  defaultValue?: string | number;
}

export type Options = [value: string, label: string][];

interface ControlProps {
  id: string;
  name: string;
  value: string;
  onChange: (event: { target: { value: string } }) => void;
  'aria-invalid': boolean;
  'aria-describedby': string;
}

export function Labelled(props: Labelling & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const { name, label, hint, defaultValue = '', children } = props;
  const id = useId();
  const issue = use(FormIssues).find((one) => isAbout(one, name));
  const stored = typeof defaultValue === 'number' ? typedOf(defaultValue) : defaultValue;
  const { text, type, isOvertaken } = useDraftedField(name, stored);
  const warning = issue ? adviceOf(issue) : isOvertaken && overtakenBy(stored);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        name,
        value: text,
        onChange: ({ target }) => type(target.value),
        'aria-invalid': issue !== undefined,
        'aria-describedby': `${id}-note`,
      })}
      <small id={`${id}-note`} className={warning ? 'issue' : undefined}>
        {warning || hint}
      </small>
    </div>
  );
}

function overtakenBy(stored: string): string {
  return `Someone else has ${stored ? `changed this to ${stored}` : 'emptied this'} meanwhile.`;
}

type FieldProps = Labelling & Omit<ComponentProps<'input'>, 'defaultValue'>;

export function Field({ name, label, hint, defaultValue, ...input }: FieldProps): ReactNode {
  return (
    <Labelled {...{ name, label, hint, defaultValue }}>
      {(control) => <input autoComplete="off" {...control} {...input} />}
    </Labelled>
  );
}

/** Text, not `type="number"`, which drops what it cannot read and changes under the mouse wheel. */
export function FigureField(props: FieldProps): ReactNode {
  return <Field inputMode="decimal" {...props} />;
}

type SelectProps = Labelling & Omit<ComponentProps<'select'>, 'defaultValue'> & { options: Options };

export function SelectField({ name, label, hint, defaultValue, options, ...select }: SelectProps): ReactNode {
  return (
    <Labelled {...{ name, label, hint }} defaultValue={defaultValue ?? options.at(0)?.[0]}>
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

interface ChecksProps extends Omit<Labelling, 'defaultValue'> {
  options: Options;
  initial: string[];
}

export function Checks({ name, label, hint, options, initial }: ChecksProps): ReactNode {
  const issue = use(FormIssues).find((one) => isAbout(one, name));
  const { text, type, isOvertaken } = useDraftedField(name, JSON.stringify(initial));
  const chosen = JSON.parse(text) as string[];
  const warning = issue ? adviceOf(issue) : isOvertaken && overtakenBy(initial.join(', '));
  const toggle = (value: string): string[] =>
    chosen.includes(value) ? chosen.filter((one) => one !== value) : [...chosen, value];
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="row">
        {options.map(([value, caption]) => (
          <Check
            key={value}
            name={name}
            value={value}
            label={caption}
            checked={chosen.includes(value)}
            aria-invalid={issue !== undefined}
            onChange={() => type(JSON.stringify(toggle(value)))}
          />
        ))}
      </div>
      <small className={warning ? 'issue' : undefined}>{warning || hint}</small>
    </fieldset>
  );
}
