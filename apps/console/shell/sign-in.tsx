import { useEffect, type ReactNode } from 'react';
import { call } from '../api/client.js';
import { Refusal } from '../api/refusal.js';
import { storedKey } from '../api/stored-key.js';
import { Check, Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import logo from './logo.svg';

const BAD_KEY = {
  field: 'key',
  message: 'This key is unknown, or revoked.',
  remedy: 'Copy it again, whole.',
};

export function SignIn(): ReactNode {
  useEffect(() => {
    document.title = 'Sign in · Holdback';
  }, []);
  return (
    <main className="sign-in card">
      <h1 className="brand">
        <img src={logo} alt="" /> Holdback
      </h1>
      <p className="muted">Plan the morning, hold a reserve, and send it where it helps most.</p>
      <Form submit="Sign in" action={signIn}>
        <Field
          name="key"
          label="Key"
          type="password"
          autoComplete="current-password"
          autoFocus
          hint="Holdback prints the admin key at its first start. An admin can make you one of your own."
        />
        <Check name="lasting" label="Stay signed in on this device" />
      </Form>
    </main>
  );
}

async function signIn(values: FormValues): Promise<void> {
  const key = values.requiredText('key');
  // Nothing else can be sent in a header.
  if (!/^[!-~]+$/.test(key)) throw Refusal.of(BAD_KEY);
  await call('GET /v1/me', { key }).catch((error: unknown) => {
    throw error instanceof Refusal && error.status === 401 ? Refusal.of(BAD_KEY) : error;
  });
  storedKey.set(key, values.has('lasting'));
}
