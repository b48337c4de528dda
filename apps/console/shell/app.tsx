import { QueryClientProvider } from '@tanstack/react-query';
import { useState, useSyncExternalStore, type ReactNode } from 'react';
import { createQueryClient, useApi } from '../api/queries.js';
import { storedKey } from '../api/stored-key.js';
import { Loaded } from '../ui/states.js';
import { Pages } from './pages.js';
import { SignedInKey } from './session.js';
import { SignIn } from './sign-in.js';

export function App(): ReactNode {
  const holder = useSyncExternalStore(storedKey.subscribe, storedKey.holder);
  // A cache for each key, so that nothing read with one is shown to the next.
  return <FreshCache key={holder}>{holder === null ? <SignIn /> : <SignedIn />}</FreshCache>;
}

function FreshCache({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}

function SignedIn(): ReactNode {
  return (
    <Loaded query={useApi('GET /v1/me', {})}>
      {(key) => (
        <SignedInKey value={key}>
          <Pages />
        </SignedInKey>
      )}
    </Loaded>
  );
}
