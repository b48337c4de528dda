import { useQuery } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import { call } from '../api/client.js';
import { failureOfSignIn, readSignInStatus } from '../api/company-sign-in.js';
import { Refusal } from '../api/refusal.js';
import { storedKey } from '../api/stored-key.js';
import { Check, Field } from '../ui/fields.js';
import type { FormValues } from '../ui/form-values.js';
import { Form } from '../ui/form.js';
import { Loading } from '../ui/states.js';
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
  const { data: status, isPending } = useQuery({ queryKey: ['sign-in'], queryFn: readSignInStatus });
  useEffect(() => {
    if (status?.signedIn) storedKey.adoptSession();
  }, [status]);
  if (isPending || status?.signedIn) return <Loading />;
  const loginUrl = status?.loginUrl;
  return (
    <main className="sign-in card">
      <h1 className="brand">
        <img src={logo} alt="" /> Holdback
      </h1>
      <p className="muted">Plan the morning, hold a reserve, and send it where it helps most.</p>
      {loginUrl && <CompanySignIn loginUrl={loginUrl} />}
      <Form submit="Sign in" action={signIn}>
        <Field
          name="key"
          label="Key"
          type="password"
          autoComplete="current-password"
          autoFocus={!loginUrl}
          hint="Holdback prints the admin key at its first start. An admin can make you one of your own."
        />
        <Check name="lasting" label="Stay signed in on this device" />
      </Form>
    </main>
  );
}

function CompanySignIn({ loginUrl }: { loginUrl: string }): ReactNode {
  const leave = (): void =>
    location.assign(`${loginUrl}?${new URLSearchParams({ page: location.hash.slice(1) })}`);
  return (
    <>
      {failureOfSignIn && (
        <p className="note bad" role="alert">
          {failureOfSignIn}
        </p>
      )}
      <button className="primary" autoFocus onClick={leave}>
        Sign in with your company account
      </button>
      <p className="muted">Or use a key.</p>
    </>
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
