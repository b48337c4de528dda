import { useState, type ReactNode } from 'react';
import type { Verification } from '#client/schema.js';
import { call, open } from '../api/client.js';
import { useApi } from '../api/queries.js';
import { count } from '../text/figures.js';
import { ActionButton } from '../ui/action-button.js';
import { Card } from '../ui/card.js';
import { saveFile } from '../ui/downloads.js';
import { Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Loaded } from '../ui/states.js';

export function LogCheck({ fleet }: { fleet: string }): ReactNode {
  const checkpoint = useApi('GET /v1/fleets/{fleet}/audit/checkpoint', { fleet });
  const [verdict, setVerdict] = useState<Verification>();

  async function verify(values: FormValues): Promise<void> {
    setVerdict(undefined);
    setVerdict(
      await call('GET /v1/fleets/{fleet}/audit/verification', {
        fleet,
        query: { checkpoint: values.text('checkpoint') },
      }),
    );
  }

  return (
    <div className="halves">
      <Card title="Verify">
        <p>
          The server checks the hash chain, that each automatic allocation follows from its plan and requests,
          and that no covered day broke its guarantee.
        </p>
        <Form submit="Verify the log" action={verify}>
          <Field
            name="checkpoint"
            label="An earlier checkpoint (optional)"
            placeholder="POSITION:HASH"
            hint="It also catches a log that was rewritten or cut short."
          />
        </Form>
        {verdict && <Verdict {...verdict} />}
      </Card>
      <Card title="Export">
        <p>
          To check the log without trusting this server, export it and run{' '}
          <code>holdback audit verify FILE</code>. Keep the present checkpoint somewhere else:
        </p>
        <Loaded query={checkpoint}>
          {({ position, hash }) => <code className="secret">{`${position}:${hash}`}</code>}
        </Loaded>
        <ActionButton action={() => saveFile(open('GET /v1/fleets/{fleet}/audit/export', { fleet }))}>
          Export the log
        </ActionButton>
      </Card>
    </div>
  );
}

function Verdict({ firstBad, position }: Verification): ReactNode {
  return (
    <p className={firstBad ? 'note bad' : 'note good'} role="alert">
      {firstBad
        ? `The log fails at event ${firstBad.position}. ${firstBad.reason}`
        : `The log is sound: ${count(position, 'event')} checked.`}
    </p>
  );
}
