import { useState, type ReactNode, type SubmitEvent } from 'react';
import type { FleetSummary } from '../api/schema.js';
import { Card } from '../ui/card.js';
import { Field, SelectField } from '../ui/fields.js';
import { FormValues } from '../ui/form-values.js';
import { EVENT_KINDS } from './describe-event.js';
import { Timeline, type Search } from './timeline.js';

const KINDS = Object.entries(EVENT_KINDS).map(([type, [title]]): [string, string] => [type, title]);

export function EventSearch({ summary }: { summary: FleetSummary }): ReactNode {
  const [search, setSearch] = useState<Search>({});

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const values = new FormValues(new FormData(event.currentTarget));
    setSearch(Object.fromEntries(values.names.map((name) => [name, values.text(name)])));
  }

  return (
    <>
      <Card title="Search">
        <form className="fields" onSubmit={submit}>
          <Field name="from" label="From" type="date" />
          <Field name="to" label="To" type="date" />
          <SelectField name="type" label="What" options={[['', 'Anything'], ...KINDS]} />
          <Field name="actor" label="Who" placeholder="A key’s name" />
          <Field name="consumer" label="Consumer" placeholder="Its id" />
          <button className="primary">Find events</button>
        </form>
      </Card>
      <Timeline title="Events, newest first" summary={summary} search={{ ...search, order: 'desc' }} />
    </>
  );
}
